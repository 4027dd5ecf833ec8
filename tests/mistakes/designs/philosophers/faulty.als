// Dining philosophers with ranked forks: take the lower rank first
open util/ordering[Rank]

sig Rank {}
sig Fork {
  rank: one Rank,
  var heldBy: lone Philosopher
}
sig Philosopher { left, right: one Fork }

fact table {
  all f: Fork | one left.f and one right.f
  all p: Philosopher | p.left != p.right
  all p: Philosopher | Philosopher in p.^(right.~left)
}

fun missing[p: Philosopher]: set Fork { p.left + p.right - heldBy.p }

pred mayTake[p: Philosopher, f: Fork] {
  f in missing[p]
  no f.heldBy
  all g: missing[p] | lte[f.rank, g.rank]
}

pred eating[p: Philosopher] { no missing[p] }

pred take[p: Philosopher, f: Fork] {
  mayTake[p, f]
  heldBy' = heldBy + f->p
}

pred putDown[p: Philosopher] {
  eating[p]
  heldBy' = heldBy - Fork->p
}

fact dinner {
  no heldBy
  always (heldBy' = heldBy or some p: Philosopher | putDown[p] or some f: Fork | take[p, f])
}

assert NoDeadlock {
  always some p: Philosopher | eating[p] or some f: Fork | mayTake[p, f]
}

check NoDeadlock for 3 but exactly 3 Philosopher, 6 steps
run someoneEats { eventually some p: Philosopher | eating[p] } for 3 but exactly 3 Philosopher, 6 steps
