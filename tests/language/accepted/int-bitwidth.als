sig A {}
check defaultRange { min = -8 and max = 7 } expect 0
check overallDoesNotChangeWidth { max = 7 } for 6 expect 0
check widthFive { min = -16 and max = 15 } for 5 Int expect 0
check lowercaseInt { max = 3 } for 3 but 3 int expect 0
run intsExistEvenIfUnused { some univ - A } expect 1
run widthZeroIsEmpty { no Int } for 3 but 0 Int expect 1
check widthOne { Int = -1 + 0 } for 3 but 1 Int expect 0
