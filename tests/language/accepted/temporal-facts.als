var sig A {}
sig N { var f: set N } { some f }
fact { no A }
run factHoldsInitially { some A } expect 0
run factDoesNotPersist { eventually some A } expect 1
check sigFactAlwaysHolds { always all n: N | some n.f } for 2 but 4 steps expect 0
run commandSpeaksOfFirstState { no A and after some A } expect 1
run nothingIsFramed { f' != f } expect 1
check staticSigIsConstant { always N' = N } for 2 but 4 steps expect 0
