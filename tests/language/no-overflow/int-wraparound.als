sig A {}
run additionWraps { plus[7, 1] = -8 } expect 0
run subtractionWraps { minus[-8, 1] = 7 } expect 0
run productWraps { mul[4, 4] = 0 } expect 0
run literalWraps { 9 = -7 and 16 = 0 } expect 0
run literalTenIsNegative { 10 > 0 } expect 0
run countWraps { #A < 0 } for 8 expect 0
run countOfIntIsZero { #Int = 0 } expect 0
check successorIsLarger { all i: Int | plus[i, 1] > i } expect 0
run negatedMinimum { negate[-8] = -8 } expect 0
