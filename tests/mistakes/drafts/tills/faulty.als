sig Item {}
sig Clerk {}
sig Supervisor in Clerk {}
var sig Sold, Refunded, Receipted in Item {}

pred sell[i: Item] {
  i not in Sold
  Sold' = Sold + i
  Receipted' in Receipted + i
  Refunded' = Refunded
}

pred refund[c: Clerk, i: Item] {
  i in Sold and i in Receipted or c in Supervisor
  Refunded' = Refunded + i
  Sold' = Sold
  Receipted' = Receipted
}

pred skip { Sold' = Sold and Refunded' = Refunded and Receipted' = Receipted }

fact {
  no Sold + Refunded + Receipted
  always (skip or some i: Item | sell[i] or some c: Clerk | refund[c, i])
}

check RefundsAreOfSales { always Refunded in Sold } for 3 but 5 steps
run { eventually some Refunded - Receipted } for 3 but 5 steps
