// Parcel locker at a supermarket entrance
sig Customer {}
sig Parcel { addressee: one Customer }
sig Compartment { var holds: set Parcel }
var sig InTransit, Collected in Parcel {}

fact init {
  InTransit = Parcel
  no Collected
  no holds
}

pred deposit[p: Parcel, c: Compartment] {
  p in InTransit
  no c.holds
  holds' = holds + c->p
  InTransit' = InTransit - p
  Collected' = Collected
}

pred collect[u: Customer, c: Compartment] {
  u in c.holds.addressee
  Collected' = Collected + c.holds
  holds' = holds - c->Parcel
  InTransit' = InTransit
}

pred idle {
  holds' = holds and InTransit' = InTransit and Collected' = Collected
}

fact trans {
  always (idle or some c: Compartment |
    (some p: Parcel | deposit[p, c]) or (some u: Customer | collect[u, c]))
}

assert OnlyOwnParcels {
  always all u: Customer, c: Compartment | collect[u, c] implies c.holds.addressee = u
}
assert NeverLost {
  always Parcel = InTransit + Compartment.holds + Collected
}
check OnlyOwnParcels for 3 but 6 steps
check NeverLost for 3 but 6 steps
run AllDelivered { some Parcel and eventually Collected = Parcel } for 3 but 6 steps
