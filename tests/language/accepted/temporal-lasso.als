var sig A {}
run growthCannotLoop { always (A in A' and A != A') } for 3 expect 0
check deadEndsAreInvisible { (always (A in A' and A != A')) implies some none } for 3 expect 0
run afterFollowsTheLoop { no A and after some A and after after no A } for 2 steps expect 1
run singleStateRepeats { no A and after some A } for 1 steps expect 0
run infinitelyOften { always eventually some A and always eventually no A } for 2 steps expect 1
run settlesAndRecurs { eventually always some A and always eventually no A } expect 0
run untilNeedsItsGoal { always no A and (no A until some A) } expect 0
run releasesNeedsNoTrigger { always no A and (some A releases no A) } expect 1
