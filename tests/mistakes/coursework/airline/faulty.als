open util/ordering[Hour] as H

sig Hour {}
sig Airport {}
sig Passport {}

abstract sig Class {}
one sig Economy, Business extends Class {}

sig Aircraft { classes: some Class }

sig Flight {
	from: one Airport,
	to: one Airport,
	departure: one Hour,
	arrival: one Hour,
	aircraft: one Aircraft
} {
	from != to
	H/lt[departure, arrival]
}

sig Traveller { passport: one Passport }

sig Booking {
	traveller: one Traveller,
	class: one Class,
	firstLeg: one Flight,
	secondLeg: lone Flight
}

fun legs[b: Booking]: set Flight {
	b.firstLeg + b.secondLeg
}

pred inAir[f: Flight, h: Hour] {
	H/lte[f.departure, h] and H/lte[h, f.arrival]
}

pred connects[f1, f2: Flight] {
	f1.to = f2.from
	f2.to != f1.from
	H/lt[f1.departure, f2.departure]
}

fact passports {
	passport in Traveller one -> one Passport
}

fact aircraftUsedOnce {
	all disj f1, f2: Flight | f1.aircraft = f2.aircraft implies
		no h: Hour | inAir[f1, h] and inAir[f2, h]
}

fact connections {
	all b: Booking | some b.secondLeg implies connects[b.firstLeg, b.secondLeg]
}

fact classOffered {
	all b: Booking, f: legs[b] | b.class in f.aircraft.classes
}

assert neverOnTwoPlanes {
	all b: Booking, h: Hour | lone f: legs[b] | inAir[f, h]
}

assert legsAreDifferent {
	all b: Booking | b.firstLeg != b.secondLeg
}

pred show {
	some secondLeg
	#Traveller = 2
}

run show for 3 but 5 Hour
check neverOnTwoPlanes for 3 but 5 Hour
check legsAreDifferent for 3 but 5 Hour
