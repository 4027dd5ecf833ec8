// e-mobility charging system

abstract sig Bool {}
one sig TRUE, FALSE extends Bool {}

abstract sig Speed {}
one sig SLOW, FAST, RAPID extends Speed {}

abstract sig Source {}
one sig GRID, BATTERY extends Source {}

sig DSO {}
sig Location {}
sig TimeFrame {}

sig CPO {
	stations: set Station,
	contracts: some DSO
}

sig Station {
	location: one Location,
	sockets: some Socket,
	supplier: one DSO,
	hasBattery: one Bool,
	source: one Source
}

sig Socket {
	speed: one Speed,
	price: one Int
}

sig Vehicle { supports: some Speed }

sig Driver { vehicles: some Vehicle }

sig Booking {
	vehicle: one Vehicle,
	socket: one Socket,
	frame: one TimeFrame
}

fact stationHasOneCPO { all s: Station | one stations.s }

fact socketHasOneStation { all s: Socket | one sockets.s }

fact vehicleHasOneDriver { all v: Vehicle | one vehicles.v }

fact differentLocations {
	no disj a, b: Station | a.location = b.location
}

fact supplierUnderContract {
	all c: CPO | c.stations.supplier in c.contracts
}

fact batterySource {
	all s: Station | s.source = BATTERY implies s.hasBattery = TRUE
}

fact prices {
	all s: Socket {
		s.speed = SLOW and s.price = 2
		s.speed = FAST and s.price = 4
		s.speed = RAPID and s.price = 6
	}
}

fact compatibleBooking {
	all b: Booking | b.socket.speed in b.vehicle.supports
}

fact noOverlap {
	all disj a, b: Booking | a.frame = b.frame implies (a.socket != b.socket and a.vehicle != b.vehicle)
}

assert nothingIsFree {
	all b: Booking | b.socket.price > 0
}

pred driversWorld {
	#Driver = 2
	#Vehicle = 3
}

pred bookingWorld {
	#CPO = 1
	#Station = 2
	#Booking = 3
}

run driversWorld for 4
run bookingWorld for 4
check nothingIsFree for 4
