// expect: first scope
// The scope of the ordered sig is written out.
open util/ordering[Round] as r
sig Round { winner: lone Team }
sig Team {}
pred final { #Round < 3 and some winner }
run final for 3 but 4 Round
