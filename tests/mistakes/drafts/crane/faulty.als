sig Truck {}
var sig Queued in Truck {}
one sig Crane { var serving: lone Truck }

pred arrive[t: Truck] {
  t not in Queued + Crane.serving
  Queued' = Queued + t
  serving' = serving
}

pred canClaim[t: Truck] { t in Queued and no Crane.serving }

pred claim[t: Truck] {
  canClaim[t]
  Queued' = Queued - t
  Crane.serving' = t
}

pred finish {
  some Crane.serving
  no Crane.serving'
  Queued' = Queued
}

pred idle { Queued' = Queued and serving' = serving }

fact Yard {
  no Queued and no serving
  always (idle or finish or some t: Truck | arrive[t] or claim[t])
}

fact Progress {
  always (some Crane.serving implies eventually finish)
  all t: Truck | (eventually always canClaim[t]) implies (always eventually claim[t])
}

assert Served { all t: Truck | always (t in Queued implies eventually t in Crane.serving) }

check Served for 3 but 8 steps
run Busy { eventually #Queued = 2 } for 3 but 8 steps
