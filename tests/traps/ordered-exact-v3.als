// expect: first scope
// The size is asked for without counting.
open util/ordering[Gear]
sig Gear {}
run { first.next = last } for 4
