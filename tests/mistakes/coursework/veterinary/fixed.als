module vetClinic

abstract sig Vaccine {}
one sig Rabies, Distemper, Leukemia, Myxomatosis extends Vaccine {}

sig Chip {}

sig Owner { pets: some Pet }

abstract sig Pet {
	chip: lone Chip,
	vaccines: set Vaccine
}
sig Dog extends Pet {}
sig Cat extends Pet {}
sig Rabbit extends Pet {}

abstract sig Staff {}
sig Vet extends Staff {}
sig Nurse extends Staff {}

sig Surgery {
	patient: one Pet,
	team: some Staff
}

sig Kennel { guest: lone Pet }

fact onePetOneOwner {
	all p: Pet | one o: Owner | p in o.pets
}

fact chips {
	all c: Chip | one chip.c
	all d: Dog | one d.chip
}

fact vaccinesBySpecies {
	Dog.vaccines in Rabies + Distemper
	Cat.vaccines in Rabies + Leukemia
	Rabbit.vaccines in Myxomatosis
}

fact boardingRules {
	all d: Dog & Kennel.guest | Rabies + Distemper in d.vaccines
	all c: Cat & Kennel.guest | Leukemia in c.vaccines
	all r: Rabbit & Kennel.guest | Myxomatosis in r.vaccines
}

fact oneKennelPerPet {
	all disj k1, k2: Kennel | no k1.guest & k2.guest
}

fact surgeryTeam {
	all s: Surgery | #(s.team & Vet) = 1 and #(s.team & Nurse) >= 1
}

fact recovery {
	all s: Surgery | s.patient in Kennel.guest
}

assert operatedPetsAreVaccinated {
	all s: Surgery | some s.patient.vaccines
}

assert chipIdentifiesOwner {
	all c: Chip | one pets.chip.c
}

pred show {
	#Dog = 1
	#Cat = 1
	#Surgery = 1
}

run show for 4
check operatedPetsAreVaccinated for 4
check chipIdentifiesOwner for 4
