sig Employee { manager: lone Employee }

sig Claim {
  claimant: one Employee,
  approvers: set Employee
}
sig Large, Paid in Claim {}

fact OrgChart {
  one e: Employee | no e.manager
  all e: Employee | e not in e.^manager
}

fun superiors[e: Employee]: set Employee { e.^manager }

fact Policy {
  all c: Paid {
    some c.approvers
    all a: c.approvers | a in superiors[c.claimant]
    c in Large implies #c.approvers >= 2
  }
}

assert FourEyes {
  all c: Paid & Large | #(c.approvers - c.claimant) >= 2
}

check FourEyes for 5
run BigTrip { some Paid & Large } for 4
