var sig A {}
var sig B, C extends A {}
var one sig Token {}
sig S {}
var sig Sub in S {}
run singletonMayChangeAtom { Token' != Token } expect 1
check singletonInEveryState { always one Token } for 2 but 3 steps expect 0
run atomsCannotSwitchSiblings { some b: B | eventually b in C } for 2 but 3 steps expect 0
run atomsCannotLeaveForParent { some b: B | eventually b in A - B } for 2 but 3 steps expect 0
run scopeCoversWholeTrace { some A and some A' and no A & A' } for 1 but 3 steps expect 0
run subsetMayVary { some s: Sub | after s not in Sub } expect 1
run univVaries { univ' != univ } expect 1
run idenVaries { iden' != iden } expect 1
