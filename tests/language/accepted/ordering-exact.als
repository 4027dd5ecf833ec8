open util/ordering[T]
sig T {}
run scopeBecomesExact { #T = 2 } for 3 expect 0
run fullScope { #T = 4 } for 4 expect 1
run explicitScopeBecomesExact { #T = 4 } for 3 but 5 T expect 0
check lastHasNoNext { no last.next and no first.prev } expect 0
check everythingReachable { T = first.*next } for 5 expect 0
check emptyArgument { no max[T - T] and no nexts[T - T] } expect 0
run singleAtom { first = last } for 1 expect 1
run zeroAtoms {} for 0 expect 0
