open util/ordering[Step]
sig Step {}

sig Deal {
  funded, disputed, paidOut, refunded: set Step
}

pred keep[r: Deal -> Step, s, t: Step] { r.t = r.s }

pred fund[d: Deal, s, t: Step] {
  d not in (funded + paidOut + refunded).s
  funded.t = funded.s + d
  keep[disputed, s, t] and keep[paidOut, s, t] and keep[refunded, s, t]
}

pred dispute[d: Deal, s, t: Step] {
  d in funded.s
  disputed.t = disputed.s + d
  keep[funded, s, t] and keep[paidOut, s, t] and keep[refunded, s, t]
}

pred release[d: Deal, s, t: Step] {
  d in funded.s
  funded.t = funded.s - d
  paidOut.t = paidOut.s + d
  keep[disputed, s, t] and keep[refunded, s, t]
}

pred refund[d: Deal, s, t: Step] {
  d in disputed.s
  d in funded.s
  funded.t = funded.s - d
  refunded.t = refunded.s + d
  keep[disputed, s, t] and keep[paidOut, s, t]
}

fact trace {
  no (funded + disputed + paidOut + refunded).first
  all s: Step - last | let t = next[s] | some d: Deal |
    fund[d, s, t] or dispute[d, s, t] or release[d, s, t] or refund[d, s, t]
}

assert paidOnce { all s: Step | no paidOut.s & refunded.s }
check paidOnce for 3 Deal, 7 Step
run bothOutcomes { some paidOut.last and some refunded.last } for 3 Deal, 7 Step
