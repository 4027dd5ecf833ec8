// Counting semaphore that guards a worker pool
sig Task {}
var sig Waiting, Holding in Task {}
one sig Sem { var permits: one Int }

pred request[t: Task] {
  t not in Waiting + Holding
  Waiting' = Waiting + t
  Holding' = Holding
  permits' = permits
}

pred canAcquire[t: Task] { t in Waiting and Sem.permits > 0 }

pred acquire[t: Task] {
  canAcquire[t]
  Waiting' = Waiting - t
  Holding' = Holding + t
  Sem.permits' = minus[Sem.permits, 1]
}

pred release[t: Task] {
  t in Holding
  Holding' = Holding - t
  Waiting' = Waiting
  Sem.permits' = plus[Sem.permits, 1]
}

pred stutter { Waiting' = Waiting and Holding' = Holding and permits' = permits }

fact init { no Waiting + Holding and Sem.permits = 1 }
fact next { always (stutter or some t: Task | request[t] or acquire[t] or release[t]) }

fact fairness {
  all t: Task {
    (eventually always t in Holding) implies (always eventually release[t])
    (always eventually canAcquire[t]) implies (always eventually acquire[t])
  }
}

assert Bounded { always lone Holding }
assert EveryoneServed { all t: Task | always (t in Waiting implies eventually t in Holding) }

check Bounded for 2 but 3 Int, 8 steps
check EveryoneServed for 2 but 3 Int, 8 steps
run queueing { eventually (some Waiting and some Holding) } for 2 but 3 Int, 8 steps
