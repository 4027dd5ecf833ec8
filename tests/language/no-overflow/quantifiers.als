sig A { n: Int }
check successorIsLarger { all i: Int | plus[i, 1] > i } expect 0
run universalOverIntSkips { all i: Int | plus[i, 1] > i } expect 1
run universalOverOtherBoundDoesNot { all i: Int - 0 | plus[i, 1] > i } expect 0
run existentialCannotOverflow { some i: Int | plus[i, 1] < i } expect 0
run excludedMiddleMayFail { plus[7, 1] > 0 or not plus[7, 1] > 0 } expect 0
run otherDisjunctCounts { plus[7, 1] > 0 or no A } expect 1
check literalOutOfRangeIsVacuous { #A < 10 } for 12 expect 0
run countCannotOverflow { #A < 0 } for 8 expect 0
run sumCannotOverflow { (sum a: A | a.n) < 0 and all a: A | a.n > 0 } expect 0
run zeroDivisor { some a: A | a.n = 0 and div[1, a.n] != 5 } expect 0
