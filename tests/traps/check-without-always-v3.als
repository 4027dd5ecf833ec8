// expect: code missing-always
// Only the first step is looked at.
sig Ticket {}
var sig Sold in Ticket {}
fact { no Sold }
fact { always (Sold' = Sold or some t: Ticket | Sold' = Sold + t or Sold' = Sold - t) }
assert NoRefunds { Sold in Sold' }
check NoRefunds
