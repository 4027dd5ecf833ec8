// expect: code empty-sig
// The run fails, and the forgotten `disj` leads.
sig Plate {}
sig Van { plate: one Plate }
fact { all v, w: Van | v.plate != w.plate }
run { #Van = 2 }
