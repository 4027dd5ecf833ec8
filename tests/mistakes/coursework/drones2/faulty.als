open util/boolean

abstract sig DroneStatus {}
one sig Idle, Flying, Charging, Broken extends DroneStatus {}

sig Zone { restricted: one Bool }

sig Hub {
	zone: one Zone,
	fleet: set Drone
}

sig Drone {
	status: one DroneStatus,
	payload: one Int,
	charge: one Int
} {
	payload > 0 and payload <= 5
	charge >= 0 and charge <= 5
}

sig Client { home: one Zone }

sig Package {
	weight: one Int,
	addressee: one Client
} {
	weight > 0
}

sig Delivery {
	drone: one Drone,
	package: one Package,
	route: some Zone
}

pred operational[d: Drone] {
	d.status != Charging or d.status != Broken
}

fact DroneInOneHub {
	all d: Drone | #fleet.d = 1
}

fact LowChargeMeansCharging {
	all d: Drone | d.charge < 2 and d.status != Broken implies d.status = Charging
}

fact DeliveryNeedsGoodDrone {
	all x: Delivery | operational[x.drone] and x.package.weight <= x.drone.payload
}

fact OnePackageOneDrone {
	all disj x, y: Delivery | x.drone != y.drone and x.package != y.package
}

fact FlyingForAReason {
	all d: Drone | d.status = Flying implies some drone.d
}

fact Routes {
	all x: Delivery {
		(fleet.(x.drone)).zone in x.route
		x.package.addressee.home in x.route
		all z: x.route | z.restricted = False
	}
}

assert EnoughChargeToDeliver {
	all x: Delivery | x.drone.charge >= 2
}

assert NoDeliveryInRestrictedZone {
	no x: Delivery | x.package.addressee.home.restricted = True
}

pred show {
	#Delivery = 2
	#Hub = 1
}

check EnoughChargeToDeliver for 3
check NoDeliveryInRestrictedZone for 3
run show for 3
