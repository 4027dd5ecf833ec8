sig A { r: set A }
run univIsNeverEmpty { no univ } expect 0
check univIsLiveAtomsAndInts { univ = A + Int } expect 0
check idenCoversInts { 3 -> 3 in iden } expect 0
check idenSkipsUnusedAtoms { iden.univ = A + Int } expect 0
run idenInsideField { iden in r } expect 0
run reflexiveClosureInsideSig { *r in A -> A } expect 0
check reflexiveClosureDefinition { *r = ^r + iden } expect 0
run idenInsideFieldWithoutInts { iden in r } for 3 but 0 Int expect 1
run longCycle { some a: A | a in a.^r and a not in a.(r + r.r + r.r.r + r.r.r.r) } for 5 expect 1
