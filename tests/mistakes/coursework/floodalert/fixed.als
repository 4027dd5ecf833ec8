module floodAlert

abstract sig Bool {}
one sig True, False extends Bool {}

abstract sig AlertLevel {}
one sig Green, Yellow, Red extends AlertLevel {}

sig Phone {}

sig District {
	sensors: some Sensor,
	level: one AlertLevel
}

sig Sensor {
	water: one Int,
	working: one Bool
} {
	water >= 0 and water <= 6
}

sig Resident {
	lives: one District,
	phone: lone Phone,
	subscribed: one Bool
}

sig Sms {
	to: one Phone,
	about: one District
}

sig RescueTeam { deployed: lone District }

fun readings[d: District]: set Int {
	(d.sensors & working.True).water
}

pred reachable[r: Resident] {
	r.subscribed = True and some r.phone
}

fact sensorInOneDistrict { all s: Sensor | one sensors.s }

fact phoneOfOneResident { all p: Phone | one phone.p }

fact levels {
	all d: District {
		d.level = Red iff (some w: readings[d] | w >= 5)
		d.level = Green iff (all w: readings[d] | w <= 2)
	}
}

fact notifications {
	all r: Resident | (reachable[r] and r.lives.level != Green) iff
		(some m: Sms | m.to = r.phone and m.about = r.lives)
}

fact noSpam {
	all m: Sms | m.about = (phone.(m.to)).lives
}

fact rescue {
	all d: District | d.level = Red iff some deployed.d
}

assert peopleAreWarned {
	all d: RescueTeam.deployed, r: lives.d |
		reachable[r] implies some m: Sms | m.to = r.phone
}

assert noFalseAlarm {
	all m: Sms | some w: readings[m.about] | w > 2
}

pred flood {
	#District = 2
	some deployed
	#Sms = 2
}

run flood for 3
check peopleAreWarned for 3
check noFalseAlarm for 3
