module parking
open util/ordering[Time] as T

sig Time {}

abstract sig Vehicle {}
sig Car extends Vehicle {}
sig Van extends Vehicle {}

abstract sig Spot {
	occupant: Vehicle -> Time
}
sig Small extends Spot {}
sig Large extends Spot {}

one sig Cashier {
	paid: Vehicle -> Time
}

fact someSpots {
	#Small >= 1
	#Large >= 1
}

fun inside[t: Time]: set Vehicle {
	Spot.occupant.t
}

pred init[t: Time] {
	no inside[t]
	no Cashier.paid.t
}

pred othersUnchanged[s: Spot, t, t1: Time] {
	all o: Spot - s | o.occupant.t1 = o.occupant.t
}

pred arrive[v: Vehicle, s: Spot, t, t1: Time] {
	v not in inside[t]
	no s.occupant.t
	v in Van implies s in Large
	s.occupant.t1 = v
	othersUnchanged[s, t, t1]
	Cashier.paid.t1 = Cashier.paid.t
}

pred pay[v: Vehicle, t, t1: Time] {
	v in inside[t]
	Cashier.paid.t1 = Cashier.paid.t + v
	occupant.t1 = occupant.t
}

pred leave[v: Vehicle, s: Spot, t, t1: Time] {
	s.occupant.t = v
	v in Cashier.paid.t
	no s.occupant.t1
	othersUnchanged[s, t, t1]
	Cashier.paid.t1 = Cashier.paid.t - v
}

fact traces {
	all t: Time - T/last | let t1 = t.next |
		some v: Vehicle, s: Spot |
			arrive[v, s, t, t1] or pay[v, t, t1] or leave[v, s, t, t1]
}

assert vansInLargeSpots {
	all t: Time | no Small.occupant.t & Van
}

assert nobodyLeavesForFree {
	all t: Time - T/last | inside[t] - inside[t.next] in Cashier.paid.t
}

assert oneVehiclePerSpot {
	all t: Time, s: Spot | lone s.occupant.t
}

pred show {
	some t: Time | #inside[t] = 2
}

run show for 3 but 5 Time
check vansInLargeSpots for 3 but 5 Time
check nobodyLeavesForFree for 3 but 5 Time
check oneVehiclePerSpot for 3 but 5 Time
