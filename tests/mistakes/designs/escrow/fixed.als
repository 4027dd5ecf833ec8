enum Stage { Created, Funded, Disputed, Released, Refunded }
sig Party {}
sig Deal {
  buyer, seller: one Party,
  var stage: one Stage
}
var sig Held, Shipped in Deal {}

fact { all d: Deal | d.buyer != d.seller }

pred go[d: Deal, from: set Stage, to: Stage] {
  d.stage in from
  stage' = stage ++ d->to
}

pred fund[d: Deal] { go[d, Created, Funded] and Held' = Held + d and Shipped' = Shipped }
pred ship[d: Deal] { go[d, Funded, Funded] and Shipped' = Shipped + d and Held' = Held }
pred dispute[d: Deal] { go[d, Funded, Disputed] and Held' = Held and Shipped' = Shipped }

pred release[d: Deal] {
  d in Shipped
  go[d, Funded + Disputed, Released]
  Held' = Held - d and Shipped' = Shipped
}

pred refund[d: Deal] {
  go[d, Disputed, Refunded]
  Held' = Held - d and Shipped' = Shipped
}

pred idle { stage' = stage and Held' = Held and Shipped' = Shipped }

fact lifecycle {
  Deal.stage in Created and no Held + Shipped
  always (idle or some d: Deal | fund[d] or ship[d] or dispute[d] or release[d] or refund[d])
}

fact custody {
  always all d: Held | d in Held' or d.stage' in Released + Refunded
}

assert PaidOnlyIfShipped { always stage.Released in Shipped }

check PaidOnlyIfShipped for 3 but 6 steps
run happyPath { eventually some stage.Released } for 3 but 6 steps
run moneyBack { eventually some stage.Refunded } for 3 but 6 steps
