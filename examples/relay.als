// Every leg of a relay has its own runner. The ordering makes all five legs exist.
open util/ordering[Leg]

sig Runner {}
sig Leg { runner: one Runner }

fact NobodyRunsTwice { all r: Runner | lone runner.r }

run Race {} for 4 but 5 Leg
