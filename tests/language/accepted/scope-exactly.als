sig A {}
sig B extends A {}
run exactForbidsFewer { #A = 1 } for exactly 2 A expect 0
run exactAppliesToOneEntry { no B } for exactly 2 A, 1 B expect 1
run exactChildIsFilled { lone B } for 3 but exactly 2 B expect 0
run exactChildRaisesParent { #A = 5 } for 3 but exactly 5 B expect 1
run raisedParentHasNoSpare { some A - B } for 3 but exactly 5 B expect 0
run exactParentIsRaisedToo { #A = 3 } for exactly 2 A, exactly 3 B expect 1
run looseChildDoesNotRaise { #B = 4 } for 3 but 5 B expect 0
run equalRangeIsExact { lone A } for 2..2 A expect 0
