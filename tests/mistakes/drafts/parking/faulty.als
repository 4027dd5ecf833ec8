sig Driver, Spot {}
sig Lot {
  permits: set Driver,
  parked: Spot lone -> lone Driver
}

pred inv[l: Lot] { Spot.(l.parked) in l.permits }

pred park[l, l2: Lot, d: Driver, s: Spot] {
  d in l.permits
  no s.(l.parked)
  l2.parked = l.parked + s -> d
  l2.permits = l.permits
}

pred leave[l, l2: Lot, d: Driver] {
  some l.parked.d
  l2.parked = l.parked - Spot -> d
  l2.permits = l.permits
}

pred revoke[l, l2: Lot, d: Driver] {
  d in l.permits
  l2.permits = l.permits - d
  l2.parked = l.parked
}

assert Preserved {
  all l, l2: Lot, d: Driver, s: Spot |
    inv[l] and (park[l, l2, d, s] or leave[l, l2, d] or revoke[l, l2, d]) implies inv[l2]
}
check Preserved for 3
