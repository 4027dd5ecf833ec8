// Approval rules for expense claims
sig Employee { manager: lone Employee }
one sig Ceo extends Employee {}
sig Finance in Employee {}

enum Size { Small, Large }

sig Claim {
  submitter: one Employee,
  size: one Size,
  approvers: set Employee
}
sig Paid in Claim {}

fun chain[e: Employee]: set Employee { e.^manager }

fact orgChart {
  no Ceo.manager
  all e: Employee - Ceo | Ceo in chain[e]
}

fact whoMayApprove {
  all c: Claim | c.approvers in chain[c.submitter]
}

pred managerSigned[c: Claim] { some c.submitter.manager & c.approvers }

pred audited[c: Claim] {
  some f: c.approvers & Finance | f not in chain[c.submitter]
}

fact payout {
  all c: Paid {
    managerSigned[c]
    c.size = Large implies audited[c]
  }
}

assert NoSelfApproval { no c: Claim | c.submitter in c.approvers }
assert FourEyes { all c: Paid & size.Large | #c.approvers >= 2 }

check NoSelfApproval for 5
check FourEyes for 5
run smallPaid { some Paid & size.Small } for 5
run largePaid { some Paid & size.Large } for 5
