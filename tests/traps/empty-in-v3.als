// expect: code empty-subset
// The chain of optional fields may end early.
sig Doctor {}
sig Ward { head: lone Doctor, staff: set Doctor }
sig Patient { ward: one Ward } { ward.head in ward.staff }
check Cared { all p: Patient | some p.ward.staff }
run { some w: Ward | no w.head }
