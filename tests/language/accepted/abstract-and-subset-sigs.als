abstract sig Childless {}
abstract sig A {}
sig S, T in A {}
sig B {}
sig U in A + B {}
sig Both = A + B
{}
one sig Pick in B {}
run childlessAbstractHasAtoms { some Childless } expect 1
run subsetsDoNotCoverAbstract { some A - S - T - U } expect 1
run subsetsMayOverlap { some S & T } expect 1
run subsetOfUnion { #U = 6 } expect 1
check equalitySigIsTheUnion { Both = A + B } expect 0
run oneSubsetForcesParent { no B } expect 0
