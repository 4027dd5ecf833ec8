sig Job {}
var sig Queued, Printed in Job {}
one sig Printer { var current: lone Job }
var lone sig OutOfPaper in Printer {}

pred submit[j: Job] {
  j not in Queued + Printed + Printer.current
  Queued' = Queued + j
  Printed' = Printed and current' = current and OutOfPaper' = OutOfPaper
}

pred canPick { some Queued and no current }
pred pick {
  canPick
  some j: Queued | Printer.current' = j and Queued' = Queued - j
  Printed' = Printed and OutOfPaper' = OutOfPaper
}

// printing may use up the last sheet
pred canFinish { some current and no OutOfPaper }
pred finish {
  canFinish
  Printed' = Printed + Printer.current
  no current'
  Queued' = Queued
}

pred refill {
  some OutOfPaper and no OutOfPaper'
  Queued' = Queued and Printed' = Printed and current' = current
}

pred sleep { Queued' = Queued and Printed' = Printed and current' = current and OutOfPaper' = OutOfPaper }

fact Spooler {
  no Queued + Printed and no current and no OutOfPaper
  always (sleep or pick or finish or refill or some j: Job | submit[j])
}

pred fair {
  (eventually always canPick) implies always eventually pick
  (eventually always canFinish) implies always eventually finish
}

assert EveryJobPrints { fair implies all j: Job | always (j in Queued implies eventually j in Printed) }
check EveryJobPrints for 3 but 9 steps
run { fair and eventually #Printed = 2 } for 2 but 9 steps
