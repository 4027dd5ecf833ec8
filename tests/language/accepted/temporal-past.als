var sig A {}
run beforeIsFalseInitially { before no none } expect 0
run onceIncludesNow { some A and once some A } expect 1
run historicallyIncludesNow { some A and historically no A } expect 0
check beforeUndoesAfter { (after before some A) iff some A } for 1 but 4 steps expect 0
run pastSeesLoopIterations { always (some A iff after no A) and no A and eventually (no A and once some A) } for 1 but 2 steps expect 1
run deepPastOnShortLoop { always some A and eventually before before before some A } for 1 but 1 steps expect 1
run initialStateNeverRecurs { always eventually not before no none } for 1 but 3 steps expect 0
check triggeredIsDualOfSince { always ((some A triggered one A) iff not (no A since not one A)) } for 2 but 4 steps expect 0
