// Agricultural support platform - RASD model

sig Email {}
sig Date {}

abstract sig Performance {}
one sig Good, Normal, Bad extends Performance {}

abstract sig User { email: one Email }

sig Farmer extends User {
	farm: one Farm,
	performance: one Performance
}

sig Agronomist extends User {
	areas: some Area,
	plan: set Visit
}

sig PolicyMaker extends User {
	rewarded: set Farmer
}

sig Area { responsible: one Agronomist }

sig Farm { location: one Area }

sig Visit {
	target: one Farm,
	date: one Date
}

sig HelpRequest {
	sender: one Farmer,
	receiver: one Agronomist
}

fact noSharedEmail {
	all e: Email | lone email.e
}

fact everyFarmHasOneFarmer {
	all f: Farm | one x: Farmer | x.farm = f
}

fact areaResponsibility {
	all z: Area, a: Agronomist | z.responsible = a implies z in a.areas
}

fact visitInOnePlan {
	all v: Visit | one a: Agronomist | v in a.plan
}

fact visitsInOwnAreas {
	all a: Agronomist | a.plan.target.location in a.areas
}

fact badFarmersAreVisited {
	all f: Farmer | f.performance = Bad implies some v: Visit | v.target = f.farm
}

fact requestsGoToResponsible {
	all h: HelpRequest | h.receiver = h.sender.farm.location.responsible
}

fact rewardsOnlyForGood {
	all f: PolicyMaker.rewarded | f.performance = Good
}

// G3: who answers a farmer is the same person that visits him
assert sameAgronomist {
	all h: HelpRequest, v: Visit | v.target = h.sender.farm implies v in h.receiver.plan
}

// G4: farmers in trouble are not left alone
assert badFarmersHelped {
	all f: Farmer | f.performance = Bad implies f.farm in Agronomist.plan.target
}

pred world1 {
	#Farmer = 2
	#Agronomist = 2
	#Visit = 2
	#HelpRequest = 1
}

check sameAgronomist for 4
check badFarmersHelped for 4
run world1 for 5
