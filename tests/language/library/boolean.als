open util/boolean
sig A { flag: Bool }
check twoValues { Bool = True + False and True != False and #Bool = 2 } for 5 expect 0
check deMorgan { all a, b: Bool | Not[And[a, b]] = Or[Not[a], Not[b]] } expect 0
check xorIsDifference { all a, b: Bool | isTrue[Xor[a, b]] iff a != b } expect 0
run emptyIsBoth { isTrue[none] and isFalse[none] } expect 1
run valuesExistAtScopeZero { some True } for 0 expect 1
