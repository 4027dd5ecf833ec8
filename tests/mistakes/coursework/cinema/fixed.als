// Cinema booking

abstract sig Rating {}
one sig ForAll extends Rating {}
one sig AdultsOnly extends Rating {}

abstract sig Slot {}
one sig Afternoon, Evening, Night extends Slot {}

sig Movie {
	rating: one Rating
}

sig Seat {}

sig Hall {
	seats: set Seat
} {
	#seats >= 2
}

sig Screening {
	movie: one Movie,
	hall: one Hall,
	slot: one Slot
}

abstract sig Customer {}
sig Adult extends Customer {}
sig Child extends Customer {
	guardian: one Adult
}

sig Ticket {
	screening: one Screening,
	seat: one Seat,
	owner: one Customer,
	price: one Int
} {
	price > 0
}

fun audience[s: Screening]: set Customer {
	(screening.s).owner
}

fact SeatInOneHall {
	all s: Seat | one h: Hall | s in h.seats
}

fact HallNotShared {
	all s1, s2: Screening | (s1 != s2 and s1.hall = s2.hall) implies s1.slot != s2.slot
}

fact SeatOfTheRightHall {
	all t: Ticket | t.seat in t.screening.hall.seats
}

fact NoDoubleSale {
	all t1, t2: Ticket | t1 != t2 implies
		not (t1.screening = t2.screening and t1.seat = t2.seat)
}

fact NoUbiquity {
	all disj t1, t2: Ticket | t1.owner = t2.owner implies t1.screening.slot != t2.screening.slot
}

fact Prices {
	all t: Ticket | t.owner in Child implies t.price = 4 else t.price = 7
}

fact AdultMoviesAtNight {
	all s: Screening | s.movie.rating = AdultsOnly implies s.slot = Night
}

fact ChildrenRules {
	all s: Screening, c: Child | c in audience[s] implies
		(c.guardian in audience[s] and s.slot != Night)
}

assert NoChildAtAdultMovie {
	all t: Ticket | t.owner in Child implies t.screening.movie.rating = ForAll
}

assert NoOverbooking {
	all s: Screening | #screening.s <= #s.hall.seats
}

pred show {}

pred familyEvening {
	some t: Ticket | t.owner in Child and t.screening.slot = Evening
}

run show for 4
run familyEvening for 4
check NoChildAtAdultMovie for 4
check NoOverbooking for 4
