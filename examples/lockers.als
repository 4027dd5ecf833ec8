// Lockers at a pool. `clean` forgets to say what happens to the renters.
sig Swimmer {}
sig Locker { var renter: lone Swimmer }
var sig Dirty in Locker {}

pred rent[l: Locker, s: Swimmer] {
  no l.renter
  renter' = renter + l -> s
  Dirty' = Dirty + l
}

pred clean[l: Locker] {
  l in Dirty
  Dirty' = Dirty - l
}

pred wait {
  renter' = renter
  Dirty' = Dirty
}

fact Day {
  no renter
  no Dirty
  always (wait or some l: Locker | clean[l] or some s: Swimmer | rent[l, s])
}

assert RentersKeepTheirLockers { always renter in renter' }
check RentersKeepTheirLockers for 3 but 5 steps
