abstract sig Group {}
one sig A, B, AB, O extends Group {}

abstract sig TestResult {}
one sig Safe, Unsafe, NotTested extends TestResult {}

abstract sig Person { group: one Group }

sig Donor extends Person {
	donations: set Bag
} {
	#donations <= 3
}

sig Patient extends Person { hospital: one Hospital }

sig Hospital { fridge: set Bag }

sig Bag {
	label: one Group,
	test: one TestResult
}

sig Transfusion {
	bag: one Bag,
	recipient: one Patient
}

fun canGiveTo: Group -> Group {
	O -> Group + A -> (A + AB) + B -> (B + AB) + AB -> AB
}

fun donorOf[b: Bag]: one Donor { donations.b }

fact everyBagHasADonor {
	all b: Bag | one donorOf[b]
}

fact correctLabel {
	all b: Bag | b.label = donorOf[b].group
}

fact bagUsedOnce {
	all b: Bag | lone bag.b
	no Transfusion.bag & Hospital.fridge
}

fact storage {
	all b: Bag | lone fridge.b
	all b: Hospital.fridge | b.test != Unsafe
}

fact rightBlood {
	all t: Transfusion, d: Donor |
		t.bag in d.donations implies d.group = t.recipient.group
}

fact safeTransfusion {
	all t: Transfusion | t.bag.test = Safe and t.recipient.group in t.bag.label.canGiveTo
}

assert zeroReceivesOnlyZero {
	all t: Transfusion | t.recipient.group = O implies donorOf[t.bag].group = O
}

pred show {
	#Transfusion = 2
}

pred universalDonor {
	some d: Donor | #(bag.(d.donations)).recipient.group = 2
}

run show for 4
run universalDonor for 4
check zeroReceivesOnlyZero for 4
