sig A {}
run sameTwice { #A = 2 } for 3 A, 3 A expect 1
run exactAfter { #A = 2 } for 3 A, exactly 3 A expect 0
run exactBefore { #A = 2 } for exactly 3 A, 3 A expect 0
