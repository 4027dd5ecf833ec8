sig Boat {}
sig Berth { var holds: lone Boat }

fact OneBerthPerBoat { always all b: Boat | one holds.b }

pred dock[b: Boat, x: Berth] {
  no x.holds
  no holds.b
  holds' = holds + x -> b
}

pred sail[b: Boat] {
  some holds.b
  holds' = holds - Berth -> b
}

fact Behaviour {
  no holds
  always (holds' = holds or some b: Boat | sail[b] or some x: Berth | dock[b, x])
}

run RoundTrip { some b: Boat | eventually sail[b] } for 3 but 6 steps
