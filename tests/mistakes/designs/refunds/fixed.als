// Card payments: authorize, capture in parts, refund in parts
sig Payment {
  authorized: one Int,
  var captured: one Int,
  var refunded: one Int
} {
  authorized > 0 and authorized <= 3
}
var sig Closed in Payment {}

fun net[p: Payment]: Int { minus[p.captured, p.refunded] }

pred capture[p: Payment, n: Int] {
  p not in Closed
  n > 0 and n <= minus[p.authorized, p.captured]
  captured' = captured ++ p->plus[p.captured, n]
  refunded' = refunded
  Closed' = Closed
}

pred close[p: Payment] {
  p not in Closed
  Closed' = Closed + p
  captured' = captured
  refunded' = refunded
}

pred refund[p: Payment, n: Int] {
  p in Closed
  n > 0 and n <= p.captured
  plus[p.refunded, n] <= p.captured
  refunded' = refunded ++ p->plus[p.refunded, n]
  captured' = captured
  Closed' = Closed
}

pred nothing { captured' = captured and refunded' = refunded and Closed' = Closed }

fact ledger {
  no Closed
  all p: Payment | p.captured = 0 and p.refunded = 0
  always (nothing or some p: Payment | close[p] or some n: Int | capture[p, n] or refund[p, n])
}

assert WithinAuthorization { always all p: Payment | p.captured <= p.authorized }
assert MerchantNeverPays { always all p: Payment | net[p] >= 0 }

check WithinAuthorization for 1 but 4 Int, 5 steps
check MerchantNeverPays for 1 but 4 Int, 5 steps
run fullRefund { some p: Payment | eventually p.refunded = 3 } for 1 but 4 Int, 5 steps
