-- line comment
// another line comment
/* block /* comments do not nest */
sig A, B { , f: set A, , g": lone A, }
fact "a quoted name" { }
labelFirst: run { some g" & (A -> A) } expect 1
run hexAndBinary { 0x07 = 7 and 0b101 = 5 } expect 1
run bothLessOrEqual { 2 =< 3 and 2 <= 3 } expect 1
run negatedComparisons { 1 not = 2 and 1 ! > 2 and 3 not < 2 and 1 ! in 2 } expect 1
run negativeLiteral { -1 < 0 and minus[0, 1] = -1 } expect 1
run minusAfterNumberIsDifference { 3 -1 = 3 } expect 1
run emptyBlockIsTrue { not {} } expect 0
