// expect: code overflow
// Seventeen seats after one count as one.
open util/ordering[Seat]
sig Seat {}
pred level[a, b: Seat] { #a.nexts = #b.nexts }
run { some s: Seat | level[s, last] } for 18 Seat
