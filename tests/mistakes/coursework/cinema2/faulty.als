module cinema

abstract sig Bool {}
one sig True extends Bool {}
one sig False extends Bool {}

abstract sig Rating {}
one sig ForAll, Adults extends Rating {}

abstract sig TimeSlot {}
one sig Afternoon, Evening, Night extends TimeSlot {}

sig Movie { rating: one Rating }

sig Seat {}

sig Hall { seats: some Seat }

sig Screening {
	movie: one Movie,
	hall: one Hall,
	time: one TimeSlot
}

sig Customer {
	adult: one Bool,
	tickets: set Ticket
}

sig Ticket {
	screening: one Screening,
	seat: one Seat
}

fact seatInOneHall {
	all s: Seat | one h: Hall | s in h.seats
}

fact ticketHasOwner {
	all t: Ticket | one c: Customer | t in c.tickets
}

fact hallFree {
	all disj s1, s2: Screening | s1.hall = s2.hall implies s1.time != s2.time
}

fact seatOfTheRightHall {
	all t: Ticket | t.seat in t.screening.hall.seats
}

fact seatSoldOnce {
	all disj t1, t2: Ticket | t1.seat != t2.seat
}

fact adultMovies {
	all c: Customer, t: c.tickets | t.screening.movie.rating = Adults implies c.adult = True
	all s: Screening | s.movie.rating = Adults implies s.time != Afternoon
}

fun sold[s: Screening]: set Ticket {
	screening.s
}

pred soldOut[s: Screening] {
	#sold[s] = #s.hall.seats
}

assert noOverbooking {
	all s: Screening | #sold[s] <= #s.hall.seats
}

pred show {
	#Customer > 1
	#Ticket > 2
}

pred greatDay {
	#Hall = 1
	#Screening = 2
	all s: Screening | soldOut[s]
}

run show for 4
run greatDay for 4
check noOverbooking for 4
