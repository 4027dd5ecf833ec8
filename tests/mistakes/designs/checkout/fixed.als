sig Unit {}
sig Order { var reserved, dispatched: set Unit }
var sig Stock in Unit {}
var sig Paid in Order {}

fun available: set Unit { Stock - Order.reserved }

pred reserve[o: Order, u: Unit] {
  o not in Paid
  u in available
  o.reserved' = o.reserved + u
  all p: Order - o | p.reserved' = p.reserved
  Stock' = Stock and Paid' = Paid and dispatched' = dispatched
}

pred abandon[o: Order] {
  o not in Paid
  reserved' = reserved - o->Unit
  Stock' = Stock and Paid' = Paid and dispatched' = dispatched
}

pred pay[o: Order] {
  some o.reserved
  Paid' = Paid + o
  Stock' = Stock and reserved' = reserved and dispatched' = dispatched
}

pred dispatch[o: Order] {
  o in Paid
  dispatched' = dispatched + o->o.reserved
  Stock' = Stock - o.reserved
  reserved' = reserved - o->Unit
  Paid' = Paid
}

fact shop {
  Stock = Unit and no reserved + dispatched and no Paid
  always some o: Order | abandon[o] or pay[o] or dispatch[o] or some u: Unit | reserve[o, u]
}

assert NoOverselling { always all u: Unit | lone dispatched.u }
assert PaidOrdersServed { always all o: Paid | some o.(reserved + dispatched) }

check NoOverselling for 2 but 7 steps
check PaidOrdersServed for 2 but 7 steps
run sale { eventually some dispatched } for 2 but 7 steps
