open util/ordering[Amount]

sig Amount {}
sig Employee { limit: lone Amount }
enum Status { Draft, Submitted, Approved, Paid }
sig Claim {
  claimant: one Employee,
  var amount: one Amount,
  var status: one Status,
  var approver: lone Employee
}

pred move[c: Claim, from, to: Status] {
  c.status = from
  status' = status ++ c->to
  amount' = amount
}

pred edit[c: Claim, a: Amount] {
  c.status != Paid
  amount' = amount ++ c->a
  status' = status
  approver' = approver
}

pred submit[c: Claim] { move[c, Draft, Submitted] and approver' = approver }
pred sendBack[c: Claim] { move[c, Submitted, Draft] and approver' = approver }
pred pay[c: Claim] { move[c, Approved, Paid] and approver' = approver }

pred approve[c: Claim, e: Employee] {
  e != c.claimant
  some e.limit and lte[c.amount, e.limit]
  move[c, Submitted, Approved]
  approver' = approver ++ c->e
}

pred nothing { amount' = amount and status' = status and approver' = approver }

fact workflow {
  Claim.status in Draft and no approver
  always (nothing or some c: Claim {
    submit[c] or sendBack[c] or pay[c]
    or (some a: Amount | edit[c, a]) or (some e: Employee | approve[c, e])
  })
}

check fourEyes { always all c: status.Paid | some c.approver - c.claimant } for 3 but 6 steps
check withinLimit { always all c: status.Paid | lte[c.amount, c.approver.limit] } for 2 but 6 steps
run paid { eventually some status.Paid } for 3 but 6 steps
