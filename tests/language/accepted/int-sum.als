sig A { n: Int }
fact { all a: A | a.n = 2 }
run setSumDropsDuplicates { sum A.n = 2 } for exactly 3 A expect 1
run quantifiedSumKeepsThem { (sum a: A | a.n) = 6 } for exactly 3 A expect 1
run argumentIsSummed { plus[1 + 2, 1] = 4 } expect 1
run emptyArgumentIsZero { no A and plus[A.n, 1] = 1 } expect 1
run sumOverPairs { (sum a, b: A | 1) = 4 } for exactly 2 A expect 1
run sumOverDistinctPairs { (sum disj a, b: A | 1) = 2 } for exactly 2 A expect 1
run castsAreInterchangeable { int[1 + 2] = 3 and (1 + 2).sum = 3 and Int[3] = 3 } expect 1
run otherAtomsAddNothing { some A and (A + 3) > 2 and (A + 3) < 4 } expect 1
run bigIntCastDoesNotSum { Int[1 + 2] = 3 } expect 0
