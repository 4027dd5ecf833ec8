module zoo

abstract sig Diet {}
one sig Carnivore, Herbivore extends Diet {}

abstract sig Habitat {}
one sig Savanna, Polar extends Habitat {}

abstract sig Animal {
	diet: one Diet,
	needs: one Habitat,
	lives: one Enclosure
}

sig Lion extends Animal {} {
	diet = Carnivore
	needs = Savanna
}

sig Zebra extends Animal {} {
	diet = Herbivore
	needs = Savanna
}

sig Penguin extends Animal {} {
	diet = Carnivore
	needs = Polar
}

sig Enclosure {
	habitat: one Habitat,
	size: one Int,
	keepers: some Keeper
} {
	size > 0
	size < 4
}

sig Keeper {}
sig Senior extends Keeper {}

fun animalsIn[e: Enclosure]: set Animal {
	{a: Animal | a.lives = e}
}

pred dangerous[e: Enclosure] {
	some animalsIn[e] & Lion
}

fact RightHabitat {
	all a: Animal | a.needs = a.lives.habitat
}

fact NotTooFull {
	all e: Enclosure | #animalsIn[e] <= e.size
}

fact NoEmptyEnclosure {
	all e: Enclosure | #animalsIn[e] != 0
}

fact NobodyGetsEaten {
	all a, b: Animal | (a.diet = Carnivore and b.diet = Herbivore) => a.lives != b.lives
}

fact ZebrasInHerd {
	all z: Zebra | some other: Zebra - z | other.lives = z.lives
}

fact SeniorForDangerous {
	all e: Enclosure | dangerous[e] => e.keepers in Senior
}

fact KeeperWorkload {
	all k: Keeper | #keepers.k >= 1 and #keepers.k <= 2
}

assert ZebrasAreSafe {
	no z: Zebra | dangerous[z.lives]
}

pred show {}

pred fullZoo {
	#Lion = 1
	#Zebra = 2
	#Penguin = 1
}

run show for 4
run fullZoo for 5
check ZebrasAreSafe for 5
