open util/ordering[Price]
sig Price, Bidder {}
one sig Lot {
  var best: lone Price,
  var leader: lone Bidder
}
var sig Closed in Lot {}

fact Start { no best and no leader and no Closed }

pred bid[b: Bidder, p: Price] {
  no Closed
  no Lot.best or gt[p, Lot.best]
  Lot.best' = p
  Lot.leader' = b
  Closed' = Closed
}

pred close {
  no Closed
  Closed' = Lot
  best' = best
  leader' = leader
}

pred wait { best' = best and leader' = leader and Closed' = Closed }

fact Steps { always (wait or close or some b: Bidder, p: Price | bid[b, p]) }

assert NeverFalls { always (some Lot.best implies gte[Lot.best', Lot.best]) }
check NeverFalls for 3 but 6 steps
run { eventually (some Closed and Lot.best = last) } for 3 but 6 steps
