module zoo

abstract sig Habitat {}
one sig Savanna, Ice, Jungle extends Habitat {}

abstract sig Diet {}
one sig Meat, Fish, Plants extends Diet {}

abstract sig Animal {
	diet: one Diet,
	home: one Enclosure
}
sig Lion extends Animal {} { diet = Meat }
sig Zebra extends Animal {} { diet = Plants }
sig Penguin extends Animal {} { diet = Fish }
sig Gorilla extends Animal {} { diet = Plants }

sig Enclosure {
	habitat: one Habitat,
	keepers: some Keeper,
	size: one Int
} {
	size > 0
}

sig Keeper {}
sig Senior in Keeper {}

fun residents[e: Enclosure]: set Animal { home.e }

pred dangerous[e: Enclosure] {
	some residents[e] & (Lion + Gorilla)
}

fact savannaAnimals {
	all a: Lion + Zebra, e: Enclosure | e.habitat = Savanna
}

fact polarAnimals {
	all a: Penguin, e: Enclosure | e.habitat = Ice
}

fact jungleAnimals {
	all a: Gorilla, e: Enclosure | e.habitat = Jungle
}

fact predatorsApart {
	all e: Enclosure | Meat in residents[e].diet implies residents[e].diet = Meat
}

fact notCrowded {
	all e: Enclosure | #residents[e] <= e.size
}

fact seniorForDangerous {
	all e: Enclosure | dangerous[e] implies some e.keepers & Senior
}

fact keeperWorkload {
	all k: Keeper | #keepers.k >= 1 and #keepers.k <= 2
}

assert zebrasAreSafe {
	no Lion.home & Zebra.home
}

assert penguinsAlone {
	all p: Penguin | residents[p.home] in Penguin
}

pred safari {
	#Lion = 1
	#Zebra = 2
}

pred wholeZoo {
	some Lion and some Penguin and some Gorilla
}

run safari for 4
run wholeZoo for 4
check zebrasAreSafe for 4
check penguinsAlone for 4
