// expect: first assertion
// Each leg starts where the last one ended, which is not true of earlier legs.
open util/ordering[Leg]
sig Port {}
sig Leg { origin, target: one Port }
fact { all l: Leg | some l.next implies l.next.origin = l.target }
assert Connected { all early, late: Leg { gt[late, early] => late.origin = early.target } }
check Connected for 4
