module taxiService

sig Plate {}

abstract sig TaxiStatus {}
one sig Available, Busy, OffDuty extends TaxiStatus {}

abstract sig RideStatus {}
one sig Waiting, InProgress, Completed extends RideStatus {}

sig Passenger {}

sig Taxi {
	plate: one Plate,
	status: one TaxiStatus,
	currentZone: one Zone,
	seats: one Int
} {
	seats >= 2 && seats <= 6
}

sig Zone {
	queue: set Taxi,
	adjacent: set Zone
}

sig Ride {
	passengers: some Passenger,
	origin: one Zone,
	taxi: lone Taxi,
	state: one RideStatus
}

fact uniquePlates {
	all t1, t2: Taxi | t1.plate = t2.plate => t1 = t2
}

fact adjacency {
	adjacent = ~adjacent
	no z: Zone | z in z.adjacent
}

// the queue of a zone contains the available taxis that are in it
fact queues {
	all z: Zone, t: Taxi |
		t in z.queue <=> (t.currentZone = z && t.status = Available)
}

fact waitingRidesHaveNoTaxi {
	all r: Ride | r.state = Waiting <=> no r.taxi
}

fact busyTaxis {
	all t: Taxi | t.status = Busy <=> (some r: Ride | r.taxi = t && r.state = InProgress)
}

fact oneRideAtATime {
	no disj r1, r2: Ride | r1.state = InProgress && r2.state = InProgress &&
		(r1.taxi = r2.taxi || some r1.passengers & r2.passengers)
}

fact enoughSeats {
	all r: Ride | some r.taxi => #r.passengers <= r.taxi.seats
}

assert taxiInOneQueue {
	all t: Taxi | lone queue.t
}

assert drivingTaxiNotQueued {
	all r: Ride | r.state = InProgress => no queue.(r.taxi)
}

pred show {
	#Zone = 2
	#Taxi = 3
}

pred showRide {
	some r: Ride | r.state = InProgress && #r.passengers = 2
}

check taxiInOneQueue for 4
check drivingTaxiNotQueued for 4
run show for 4
run showRide for 4
