one sig S { v: set Int, w: lone Int }
run equalityComparesSets { S.v = 1 + 2 and S.v = 3 } expect 0
run orderComparesSums { S.v = 1 + 2 and S.v >= 3 and S.v =< 3 } expect 1
run eqComparesSums { S.v = 1 + 2 and eq[S.v, 3] } expect 1
run emptyIsNotZero { no S.w and S.w = 0 } expect 0
run emptySumsToZero { no S.w and S.w >= 0 and S.w =< 0 } expect 1
run emptyIsUnequalToZero { no S.w and S.w != 0 } expect 1
run zeroPredicateComparesSets { no S.w and zero[S.w] } expect 0
run countAgainstSet { S.v = 0 + 2 and #S.v = S.v } expect 0
