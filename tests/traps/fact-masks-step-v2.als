// expect: code check-restates-fact
// States are atoms, and one predicate is both assumed and checked.
open util/ordering[Day]
sig Book {}
sig Day { lent, lost: set Book }
pred sound[d: Day] { no d.lent & d.lost }
pred lend[d, e: Day, b: Book] { e.lent = d.lent + b and e.lost = d.lost }
pred lose[d, e: Day, b: Book] { e.lost = d.lost + b and e.lent = d.lent }
fact {
  no first.lent + first.lost
  all d: Day - last | some b: Book | lend[d, d.next, b] or lose[d, d.next, b]
  all d: Day | sound[d]
}
check { all d: Day | sound[d] } for 4
