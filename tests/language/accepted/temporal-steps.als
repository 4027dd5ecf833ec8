one sig C { var n: Int }
pred countTo[k: Int] { C.n = 0 and always C.n' = (C.n = k implies 0 else plus[C.n, 1]) }
run tenStatesByDefault { countTo[9] } for 5 Int expect 1
run notEleven { countTo[10] } for 5 Int expect 0
run stepsCountStates { countTo[2] } for 3 steps expect 1
run tooFewSteps { countTo[3] } for 3 steps expect 0
run overallDoesNotSetSteps { countTo[5] } for 2 expect 1
run shortLoopFitsLongerTrace { countTo[1] } for exactly 5 steps expect 1
run stepRange { countTo[3] } for 2..4 steps expect 1
