sig A {}
run plusDoesNotAdd { 1 + 2 = 3 } expect 0
run plusOfEqualsCollapses { 1 + 1 = 1 } expect 1
run unionHasTwoAtoms { #(1 + 2) = 2 } expect 1
run comparisonSumsTheUnion { 1 + 2 > 2 } expect 1
run duplicateCountsOnce { 2 + 2 > 2 } expect 0
run minusIsDifference { 3 - 1 = 3 and no 3 - 3 } expect 1
run countPlusOneIsASet { #A + 1 = 3 } expect 0
run zeroMinusEightIsMinimum { 0 - 8 = -8 } expect 1
run zeroMinusOneIsZero { 0 - 1 = 0 } expect 1
