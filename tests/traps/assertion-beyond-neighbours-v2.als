// expect: first assertion
// Nobody works two shifts in a row; `nexts` reaches further.
open util/ordering[Shift]
sig Nurse {}
sig Shift { crew: some Nurse }
fact Rest { all s: Shift - first | no s.crew & s.prev.crew }
assert Rested { all s: Shift, t: s.nexts | no s.crew & t.crew }
check Rested for 3
