sig Job {}
var sig Spooled, Printed in Job {}

pred submit[j: Job] {
  j not in Spooled + Printed
  Spooled' = Spooled + j
  Printed' = Printed
}

pred print[j: Job] {
  j in Spooled
  Spooled' = Spooled - j
  Printed' = Printed + j
}

pred stutter { Spooled' = Spooled and Printed' = Printed }

fact Init { no Spooled + Printed }
fact Steps { always (stutter or some j: Job | submit[j] or print[j]) }

assert NoLoss { always no Spooled & Printed }
assert Served { all j: Job | always (j in Spooled implies eventually j in Printed) }
check NoLoss for 3 but 8 steps
check Served for 3 but 8 steps
