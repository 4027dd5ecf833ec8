// expect: code overflow
// The check passes although ranks wrap around.
open util/ordering[Step]
sig Step {}
fun rank[s: Step]: Int { #s.prevs }
check { all s: Step | rank[s] >= 0 or some s.prev } for 10 Step
