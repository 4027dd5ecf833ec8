// Orchestrated saga: steps run in order and are compensated in reverse
open util/ordering[Step]

sig Step {}
var sig InFlight, Applied in Step {}

enum Mode { Forward, Backward, Succeeded, RolledBack }
one sig Saga { var mode: one Mode }

pred dispatch[s: Step] {
  Saga.mode = Forward
  no InFlight
  Applied = s.prevs
  InFlight' = s
  Applied' = Applied and mode' = mode
}

pred complete[s: Step] {
  s in InFlight
  InFlight' = InFlight - s
  Applied' = Applied + s
  mode' = mode
}

pred reject[s: Step] {
  s in InFlight
  InFlight' = InFlight - s
  Applied' = Applied
  Saga.mode' = Backward
}

pred switch[m: Mode] {
  Saga.mode' = m
  InFlight' = InFlight and Applied' = Applied
}

pred cancel { Saga.mode = Forward and switch[Backward] }

pred compensate {
  Saga.mode = Backward
  some Applied and no InFlight
  Applied' = Applied - max[Applied]
  InFlight' = InFlight and mode' = mode
}

pred succeed {
  Saga.mode = Forward
  Applied = Step
  switch[Succeeded]
}

pred closeRollback {
  Saga.mode = Backward
  no Applied
  no InFlight
  switch[RolledBack]
}

fact lifecycle {
  Saga.mode = Forward and no InFlight + Applied
  always {
    (some s: Step | dispatch[s] or complete[s] or reject[s])
    or cancel or compensate or succeed or closeRollback or switch[Saga.mode]
  }
}

assert AllOrNothing {
  always {
    Saga.mode = Succeeded implies Applied = Step
    Saga.mode = RolledBack implies no Applied
  }
}
assert AppliedIsPrefix { always Applied.prevs in Applied }

check AllOrNothing for 3 but 9 steps
check AppliedIsPrefix for 3 but 9 steps
run undone { eventually (some Applied and eventually Saga.mode = RolledBack) } for 3 but 9 steps
