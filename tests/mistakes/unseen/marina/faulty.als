// Berth booking for a small marina
sig Boat {}
sig Berth {
  var reservedFor: lone Boat,
  var moored: set Boat
}
var sig Paid in Boat {}

pred reserve[b: Boat, s: Berth] {
  no s.reservedFor
  b not in Berth.(reservedFor + moored)
  reservedFor' = reservedFor + s->b
  moored' = moored
  Paid' = Paid
}

pred dock[b: Boat, s: Berth] {
  s.reservedFor = b
  reservedFor' = reservedFor - s->b
  moored' = moored + s->b
  Paid' = Paid
}

pred pay[b: Boat] {
  b in Berth.moored - Paid
  Paid' = Paid + b
  moored' = moored
  reservedFor' = reservedFor
}

pred leave[b: Boat] {
  b in Paid
  moored' = moored - Berth->b
  Paid' = Paid - b
  reservedFor' = reservedFor
}

pred idle { moored' = moored and reservedFor' = reservedFor and Paid' = Paid }

fact Behaviour {
  no reservedFor + moored and no Paid
  always (idle or some b: Boat | pay[b] or leave[b] or some s: Berth | reserve[b, s] or dock[b, s])
}

assert NoRafting { always all s: Berth | lone s.moored }
assert OnePlace { always all b: Boat | lone moored.b }

check NoRafting for 3 but 7 steps
check OnePlace for 3 but 7 steps
run Visit { some b: Boat | eventually leave[b] } for 2 but 7 steps
