sig Section {}
sig Signal {}
sig Route {
  entry: disj one Signal,
  over: some Section,
  conflicts: set Route
}
var sig Locked in Route {}
var sig Green in Signal {}

fact controlTable {
  no iden & conflicts
  all disj a, b: Route | some a.over & b.over implies (a in b.conflicts or b in a.conflicts)
  conflicts = ~conflicts
}

pred lock[r: Route] {
  r not in Locked
  no r.conflicts & Locked
  Locked' = Locked + r
  Green' = Green
}

pred clear[r: Route] {
  r in Locked
  Green' = Green + r.entry
  Locked' = Locked
}

pred release[r: Route] {
  r in Locked
  Locked' = Locked - r
  Green' = Green - r.entry
}

pred wait { Locked' = Locked and Green' = Green }

fact operation {
  no Locked and no Green
  always (wait or some r: Route | lock[r] or clear[r] or release[r])
}

assert GreenIsLocked { always entry.Green in Locked }
assert NoCollision { always all s: Section | lone over.s & entry.Green }

check GreenIsLocked for 3 but 6 steps
check NoCollision for 3 but 6 steps
run twoTrains { eventually #Green = 2 } for 3 but 6 steps
