enum Mode { Locked, Free }
sig Rider {}
one sig Gate { var mode: one Mode }
var sig Through in Rider {}

pred coin {
  Gate.mode = Locked
  Gate.mode' = Free
  Through' = Through
}

pred push[r: Rider] {
  Gate.mode = Free
  r not in Through
  Gate.mode' = Locked
  Through' = Through + r
}

pred idle { mode' = mode and Through' = Through }

fact Start {
  no Through
  Gate.mode = Locked
}

fact Steps { always (idle or coin or some r: Rider | push[r]) }

run SomeoneRides { eventually some Through } for 2 but 6 steps
