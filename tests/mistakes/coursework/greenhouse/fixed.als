// Smart greenhouse monitoring
open util/boolean

sig Email {}

sig Farmer {
	email: one Email,
	owns: some Greenhouse
}

abstract sig Crop {
	minHumidity: one Int
}
one sig Tomato extends Crop {} { minHumidity = 4 }
one sig Lettuce extends Crop {} { minHumidity = 5 }
one sig Pepper extends Crop {} { minHumidity = 3 }

abstract sig Device {}

abstract sig Sensor extends Device {
	value: one Int
} {
	value >= 0
}
sig Thermometer extends Sensor {}
sig Hygrometer extends Sensor {}

sig Sprinkler extends Device {
	on: one Bool
}

sig Greenhouse {
	crop: one Crop,
	devices: set Device
}

sig Alert {
	about: one Greenhouse,
	receiver: one Farmer
}

fun humidity[g: Greenhouse]: Int {
	(g.devices & Hygrometer).value
}

pred isDry[g: Greenhouse] {
	humidity[g] < g.crop.minHumidity
}

fact uniqueEmail {
	all disj f1, f2: Farmer | f1.email != f2.email
}

fact oneOwner {
	all g: Greenhouse | one f: Farmer | g in f.owns
}

fact deviceInstalledOnce {
	all d: Device | #devices.d = 1
}

fact equipment {
	all g: Greenhouse {
		#(g.devices & Thermometer) = 1
		#(g.devices & Hygrometer) = 1
		#(g.devices & Sprinkler) >= 1
	}
}

fact irrigation {
	all g: Greenhouse, s: g.devices & Sprinkler | s.on = True iff isDry[g]
}

fact alerts {
	all g: Greenhouse | isDry[g] iff (some a: Alert | a.about = g)
	all a: Alert | a.about in a.receiver.owns
}

assert alertMeansWatering {
	all a: Alert | True in a.about.devices.on
}

pred showOne {
	#Greenhouse = 1
}

pred showTwo {
	#Greenhouse = 2
	#Alert = 1
}

run showOne for 4
run showTwo for 4 but 6 Device
check alertMeansWatering for 4
