open util/ordering[Time]
sig Time, Parcel {}
sig Courier { bag: Parcel -> Time }
one sig Depot { stock: Parcel -> Time }

pred collect[t, u: Time, c: Courier, p: Parcel] {
  p in Depot.stock.t
  Depot.stock.u = Depot.stock.t - p
  bag.u = bag.t + c -> p
}

pred handOver[t, u: Time, from, to: Courier, p: Parcel] {
  from != to
  bag.u = bag.t - from -> p + to -> p
  Depot.stock.u = Depot.stock.t
}

fact {
  Depot.stock.first = Parcel and no bag.first
  all t: Time - last | some c, d: Courier, p: Parcel | collect[t, t.next, c, p] or handOver[t, t.next, c, d, p]
}

assert InOnePlace { all t: Time, p: Parcel | one (bag.t.p + stock.t.p) }
check InOnePlace for 3 but 4 Time
