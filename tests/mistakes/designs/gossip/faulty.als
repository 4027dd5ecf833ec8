sig Rumour { origin: one Peer }
sig Peer { var knows: set Rumour }
var sig Crashed in Peer {}

pred canTell[a, b: Peer] {
  no (a + b) & Crashed
  some a.knows - b.knows
}

pred tell[a, b: Peer] {
  canTell[a, b]
  knows' = knows + b->a.knows
  Crashed' = Crashed
}

pred crash[p: Peer] {
  p not in Crashed
  Crashed' = Crashed + p
  knows' = knows
}

pred silent { knows' = knows and Crashed' = Crashed }

fact spread {
  knows = ~origin and no Crashed
  always (silent or (some p: Peer | crash[p]) or some disj a, b: Peer | tell[a, b])
}

fact progress {
  all a, b: Peer | always eventually not canTell[a, b]
}

assert Monotone { always knows in knows' }
assert Converges {
  eventually always all a, b: Peer | a.knows = b.knows
}

check Monotone for 3 but 6 steps
check Converges for 3 but 6 steps
run everyoneKnows { some Rumour and eventually knows = Peer->Rumour } for exactly 3 Peer, 2 Rumour, 6 steps
