module bikeShare
open util/ordering[Time]

sig Time {}

abstract sig Bike {}
sig CityBike, EBike extends Bike {}

sig Dock {
	parked: Bike lone -> Time
}

sig Station { docks: some Dock }

sig Rider {
	riding: Bike lone -> Time
}
sig Premium in Rider {}

fact dockInOneStation {
	all d: Dock | one docks.d
}

fact enoughDocks {
	#Dock >= #Bike
}

fun bikesAt[s: Station, t: Time]: set Bike {
	s.docks.parked.t
}

pred init[t: Time] {
	no riding.t
	all b: Bike | one (parked.t).b
}

pred rent[r: Rider, d: Dock, t, t2: Time] {
	no r.riding.t
	some d.parked.t
	d.parked.t in EBike implies r in Premium
	riding.t2 = riding.t + r -> d.parked.t
	parked.t2 = parked.t - d -> Bike
}

pred giveBack[r: Rider, d: Dock, t, t2: Time] {
	some r.riding.t
	no d.parked.t
	parked.t2 = parked.t + d -> r.riding.t
	riding.t2 = riding.t - r -> Bike
}

pred wait[t, t2: Time] {
	parked.t2 = parked.t
	riding.t2 = riding.t
}

fact traces {
	init[first]
	all t: Time - last | wait[t, t.next] or
		some r: Rider, d: Dock | rent[r, d, t, t.next] or giveBack[r, d, t, t.next]
}

assert bikeInOnePlace {
	all t: Time, b: Bike | one (parked.t).b + (riding.t).b
}

assert ebikesForPremium {
	all t: Time | no (Rider - Premium).riding.t & EBike
}

pred show {}

pred commute {
	some b: Bike | some disj s1, s2: Station | b in bikesAt[s1, first] and b in bikesAt[s2, last]
}

run show for 3 but 4 Time
run commute for 3 but 4 Time
check bikeInOnePlace for 3 but 4 Time
check ebikesForPremium for 3 but 4 Time
