sig Payment {}
var sig Captured, RefundRequested, Refunded, Disputed, ChargedBack in Payment {}

pred capture[p: Payment] {
  p not in Captured
  Captured' = Captured + p
  refundsSame and disputesSame
}

pred requestRefund[p: Payment] {
  p in Captured - Disputed
  RefundRequested' = RefundRequested + p
  Refunded' = Refunded and Captured' = Captured and disputesSame
}

pred issueRefund[p: Payment] {
  p in RefundRequested
  RefundRequested' = RefundRequested - p
  Refunded' = Refunded + p
  Captured' = Captured and disputesSame
}

pred dispute[p: Payment] {
  p in Captured
  Disputed' = Disputed + p
  ChargedBack' = ChargedBack and Captured' = Captured and refundsSame
}

// the card network sides with the customer
pred loseDispute[p: Payment] {
  p in Disputed
  ChargedBack' = ChargedBack + p
  Disputed' = Disputed and Captured' = Captured and refundsSame
}

pred refundsSame { RefundRequested' = RefundRequested and Refunded' = Refunded }
pred disputesSame { Disputed' = Disputed and ChargedBack' = ChargedBack }
pred skip { Captured' = Captured and refundsSame and disputesSame }

fact { no Captured + RefundRequested + Refunded + Disputed + ChargedBack }
fact {
  always (skip or some p: Payment |
    capture[p] or requestRefund[p] or issueRefund[p] or dispute[p] or loseDispute[p])
}

run BothPaths { eventually (some Refunded and some ChargedBack) } for 2 but 8 steps
check NeverRepaidTwice { always no Refunded & ChargedBack } for 2 but 8 steps
