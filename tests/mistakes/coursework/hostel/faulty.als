module hostel

abstract sig Gender {}
one sig Male, Female extends Gender {}

abstract sig BookingState {}
one sig Confirmed, Cancelled extends BookingState {}

sig Guest { gender: one Gender }

sig Bed {}

abstract sig Room { beds: some Bed }
sig MixedDorm extends Room {}
sig FemaleDorm extends Room {}
sig PrivateRoom extends Room {} { #beds <= 2 }

sig Stay {
	guest: one Guest,
	bed: one Bed,
	checkIn: one Int,
	checkOut: one Int,
	state: one BookingState
} {
	checkIn >= 0
	checkOut > checkIn
}

fun active: set Stay {
	{ s: Stay | s.state = Confirmed }
}

pred overlap[a, b: Stay] {
	a.checkIn >= b.checkIn
	a.checkOut <= b.checkOut
}

pred sleeps[s: Stay, night: Int] {
	s in active and s.checkIn <= night and night < s.checkOut
}

fact bedsBelongToARoom {
	all b: Bed | one r: Room | b in r.beds
}

fact femaleDorms {
	all s: Stay | s.bed in FemaleDorm.beds implies s.guest.gender = Female
}

fact noDoubleBooking {
	all disj a, b: active | a.bed = b.bed implies not overlap[a, b]
}

fact noGhostGuests {
	all g: Guest | some guest.g
}

assert oneGuestPerBedPerNight {
	all b: Bed, n: Int | lone s: Stay | s.bed = b and sleeps[s, n]
}

assert noMenInFemaleDorm {
	no s: Stay | s.guest.gender = Male and beds.(s.bed) in FemaleDorm
}

pred show {
	#active = 3
	#Bed = 2
}

run show for 3
check oneGuestPerBedPerNight for 3
check noMenInFemaleDorm for 3
