// Car sharing service - requirements analysis
open util/boolean

sig Licence {}
sig Plate {}
sig Position {}

sig User {
	licence: one Licence,
	banned: one Bool
}

abstract sig CarState {}
one sig Available extends CarState {}
one sig Reserved extends CarState {}
one sig InUse extends CarState {}
one sig Maintenance extends CarState {}

sig Car {
	plate: one Plate,
	state: one CarState,
	position: one Position,
	battery: one Int,
	locked: one Bool
} {
	battery >= 0
	battery <= 5
}

sig SafeArea {
	positions: some Position
}

sig Reservation {
	user: one User,
	car: one Car,
	active: one Bool
}

sig Ride {
	reservation: one Reservation,
	passengers: one Int
} {
	passengers >= 0 and passengers < 5
}

fact uniqueLicence {
	no disj u1, u2: User | u1.licence = u2.licence
}

fact uniquePlate {
	no disj c1, c2: Car | c1.plate = c2.plate
}

fact areasDoNotOverlap {
	all disj a1, a2: SafeArea | #(a1.positions & a2.positions) = 0
}

fact oneActiveReservation {
	all disj r1, r2: Reservation | (r1.active = True and r2.active = True) implies
		(r1.car != r2.car and r1.user != r2.user)
}

fact oneRidePerReservation {
	all r: Reservation | lone x: Ride | x.reservation = r
}

fact bannedCannotReserve {
	all r: Reservation | r.active = True implies r.user.banned = False
}

fact carInUse {
	all c: Car | c.state = InUse iff
		(some x: Ride | x.reservation.car = c and x.reservation.active = True)
}

fact carReserved {
	all c: Car | c.state = Reserved implies (some r: Reservation | r.car = c and r.active = True)
}

fact parkedCars {
	all c: Car | (c.state = Available or c.state = Reserved) implies
		(c.locked = True and c.position in SafeArea.positions and c.battery > 1)
}

fun carsOnMap: set Car {
	{ c: Car | c.state = Available }
}

assert reservedCarsAreHidden {
	no r: Reservation | r.active = True and r.car in carsOnMap
}

assert emptyCarsAreHidden {
	all c: Car | c.battery = 0 implies c not in carsOnMap
}

pred show {
	#User = 2
	#Ride = 1
	#carsOnMap > 0
}

check reservedCarsAreHidden for 4
check emptyCarsAreHidden for 4
run show for 4
