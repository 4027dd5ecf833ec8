sig Port {}
sig Carrier { callsAt: some Port }
sig Insured in Carrier {}

sig Leg {
  from, to: one Port,
  carrier: lone Carrier
} { from != to }

sig Shipment { legs: some Leg }
sig Valuable extends Shipment {}

fact CarriersServeTheirLegs {
  all l: Leg, c: l.carrier | l.from + l.to in c.callsAt
}

fact ValuablesTravelInsured {
  Valuable.legs.carrier in Insured
}

fun liable[s: Shipment, p: Port]: set Carrier {
  (s.legs & from.p).carrier & Insured
}

assert SomeoneIsLiable {
  all s: Valuable, p: s.legs.from | some liable[s, p]
}

check SomeoneIsLiable for 4
run Transship { some s: Valuable | #s.legs.carrier = 2 } for 4
