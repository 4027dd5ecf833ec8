module wearables

abstract sig Bool {}
one sig True, False extends Bool {}

abstract sig Answer {}
one sig Accepted, Refused, Pending extends Answer {}

sig SSN {}

sig Individual {
	ssn: one SSN,
	sosEnabled: one Bool,
	device: lone Device
}

sig Device { samples: set Sample }

sig Sample { heartRate: one Int } { heartRate > 0 }

sig Company {
	requests: set Request,
	visible: set Sample
}

sig Request {
	target: one Individual,
	answer: one Answer
}

sig Ambulance { sentTo: lone Individual }

fun dataOf[i: set Individual]: set Sample {
	i.device.samples
}

pred inDanger[i: Individual] {
	some s: dataOf[i] | s.heartRate < 2 or s.heartRate > 6
}

fact ssnIsKey {
	all disj a, b: Individual | a.ssn != b.ssn
}

fact noOrphans {
	all d: Device | one device.d
	all s: Sample | one samples.s
	all r: Request | one requests.r
}

fact askOnlyOnce {
	all c: Company | no disj a, b: c.requests | a.target = b.target
}

fact access {
	all c: Company |
		c.visible = dataOf[{ r: c.requests | r.answer = Accepted }.target]
}

fact sosNeedsDevice {
	all i: Individual | i.sosEnabled = True implies one i.device
}

fact emergency {
	all i: Individual | (i.sosEnabled = True and inDanger[i]) iff some sentTo.i
}

assert privacy {
	all c: Company, r: c.requests | r.answer = Refused implies no dataOf[r.target] & c.visible
}

assert noUselessAmbulance {
	all a: Ambulance | some a.sentTo implies some dataOf[a.sentTo]
}

pred world {
	#Individual = 2
	#Company = 1
	some visible
	some sentTo
}

run world for 3
check privacy for 3
check noUselessAmbulance for 3
