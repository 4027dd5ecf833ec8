/*
 * Drone delivery system
 * Formal methods, assignment 2
 */
open util/ordering[Time] as T

sig Time {}

abstract sig Place {}
one sig Warehouse extends Place {}
sig House extends Place {}

abstract sig Battery {}
one sig Full, Half, Empty extends Battery {}

sig Parcel {
  destination: one House,
  delivered: set Time
}

one sig Drone {
  at: Place one -> Time,
  battery: Battery one -> Time,
  cargo: Parcel lone -> Time
}

fact everyHouseOrdered {
  all h: House | some p: Parcel | p.destination = h
}

fun lower[b: Battery]: one Battery {
  b = Full => Half else Empty
}

pred noMove[t, t2: Time] { Drone.at.t2 = Drone.at.t }
pred noBatteryChange[t, t2: Time] { Drone.battery.t2 = Drone.battery.t }
pred noCargoChange[t, t2: Time] { Drone.cargo.t2 = Drone.cargo.t }
pred noDelivery[t, t2: Time] { delivered.t2 = delivered.t }

pred init[t: Time] {
  Drone.at.t = Warehouse
  Drone.battery.t = Full
  no Drone.cargo.t
  no delivered.t
}

pred load[p: Parcel, t, t2: Time] {
  -- pre
  Drone.at.t = Warehouse
  #Drone.cargo.t = 0
  p not in delivered.t
  -- post
  Drone.cargo.t2 = p
  -- frame
  noMove[t, t2] and noBatteryChange[t, t2] and noDelivery[t, t2]
}

pred flyOut[t, t2: Time] {
  Drone.at.t = Warehouse
  Drone.battery.t = Full
  one Drone.cargo.t
  Drone.at.t2 = Drone.cargo.t.destination
  Drone.battery.t2 = lower[Drone.battery.t]
  delivered.t2 = delivered.t + Drone.cargo.t
  no Drone.cargo.t2
}

pred flyBack[t, t2: Time] {
  Drone.at.t in House
  Drone.battery.t != Empty
  Drone.at.t2 = Warehouse
  Drone.battery.t2 = lower[Drone.battery.t]
  noCargoChange[t, t2] and noDelivery[t, t2]
}

pred recharge[t, t2: Time] {
  Drone.at.t = Warehouse
  Drone.battery.t2 = Full
  noMove[t, t2] and noCargoChange[t, t2] and noDelivery[t, t2]
}

pred hover[t, t2: Time] {
  noMove[t, t2] and noBatteryChange[t, t2]
  noCargoChange[t, t2] and noDelivery[t, t2]
}

fact traces {
  init[T/first]
  all t: Time - T/last | let t2 = T/next[t] |
    (some p: Parcel | load[p, t, t2])
    or flyOut[t, t2]
    or flyBack[t, t2]
    or recharge[t, t2]
    or hover[t, t2]
}

assert neverStranded {
  all t: Time | Drone.battery.t = Empty => Drone.at.t = Warehouse
}

pred allDelivered {
  #Parcel = 2
  delivered.(T/last) = Parcel
}

pred show {}

run show for 3 but 8 Time
run allDelivered for 3 but 8 Time
check neverStranded for 3 but 8 Time
