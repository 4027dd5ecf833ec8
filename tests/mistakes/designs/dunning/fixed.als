// Subscription dunning: failed charges are retried, then the account is suspended
enum Status { Trial, Active, PastDue, Suspended }

sig Account {
  var status: one Status,
  var attempts: one Int
}

pred moveTo[a: Account, s: Status] {
  status' = status ++ a->s
  all b: Account - a | b.attempts' = b.attempts
}

pred chargeSucceeds[a: Account] {
  a.status != Suspended
  moveTo[a, Active]
  a.attempts' = 0
}

pred chargeFails[a: Account] {
  a.status in Active + PastDue
  a.attempts < 2
  status' = status ++ a->PastDue
  attempts' = attempts ++ a->plus[a.attempts, 1]
}

pred suspend[a: Account] {
  a.status = PastDue and a.attempts = 2
  moveTo[a, Suspended]
  a.attempts' = a.attempts
}

pred nextDay { status' = status and attempts' = attempts }

fact billingCycle {
  all a: Account | a.status = Trial and a.attempts = 0
  always (nextDay or some a: Account | chargeSucceeds[a] or chargeFails[a] or suspend[a])
}

assert ActiveIsClean { always all a: status.Active | a.attempts = 0 }

check ActiveIsClean for 2 but 3 Int, 7 steps
run churns { eventually some status.Suspended } for 2 but 3 Int, 7 steps
run recovers {
  some a: Account | eventually (a.status = PastDue; a.status = Active)
} for 2 but 3 Int, 7 steps
