// expect: first assertion
// Adjacent beads differ; the assertion claims it of all pairs.
open util/ordering[Bead] as b
abstract sig Hue {}
one sig Red, Blue, Green, Gold extends Hue {}
sig Bead { hue: one Hue }
fact { all x: Bead, y: b/next[x] | x.hue != y.hue }
check Striped { all disj x, y: Bead | x.hue != y.hue } for 4
