module carsharing

// SIGNATURES
abstract sig Bool {}
one sig True, False extends Bool {}

sig Position {}
sig License {}

abstract sig CarStatus {}
one sig Available extends CarStatus {}
one sig Reserved extends CarStatus {}
one sig InUse extends CarStatus {}
one sig OutOfService extends CarStatus {}

sig User {
	license: one License,
	banned: one Bool
}

sig Car {
	status: one CarStatus,
	position: one Position,
	battery: one Int,
	locked: one Bool
} {
	battery >= 0 and battery <= 5
}

sig SafeArea { positions: some Position }

sig Reservation {
	user: one User,
	car: one Car
}

sig Ride {
	reservation: one Reservation,
	vehicle: one Car,
	passengers: one Int
} {
	passengers >= 0
	passengers <= 4
}

// FACTS
fact uniqueLicense {
	no disj u1, u2: User | u1.license = u2.license
}

fact oneReservationEach {
	all disj r1, r2: Reservation | r1.user != r2.user and r1.car != r2.car
}

fact bannedCannotReserve {
	all r: Reservation | r.user.banned = False
}

fact reservedCars {
	all c: Car | (c.status = Reserved or c.status = InUse) iff (some r: Reservation | r.car = c)
}

fact carsInUse {
	all c: Car | c.status = InUse iff (one r: Ride | r.vehicle = c)
	all disj r1, r2: Ride | r1.vehicle != r2.vehicle and r1.reservation != r2.reservation
}

fact parkedCars {
	all c: Car | c.status in Available + Reserved implies (c.locked = True and c.position in SafeArea.positions)
}

fact emptyBattery {
	all c: Car | c.battery = 0 implies c.status = OutOfService
}

fun driver[c: Car]: set User {
	vehicle.c.reservation.user
}

// ASSERTIONS
assert noBannedDriver {
	all c: Car, u: driver[c] | u.banned = False
}

assert nobodyDrivesMyCar {
	all r: Reservation | driver[r.car] in r.user
}

pred show {
	#User = 2
	#Ride = 1
	#Car = 3
}

check noBannedDriver for 4
check nobodyDrivesMyCar for 4
run show for 4
