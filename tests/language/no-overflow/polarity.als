// Where an undefined comparison counts as false, and where as true.
sig A {}
one sig O { n: Int }
fact { O.n = 7 and some A }
let undefined { plus[O.n, 1] < 0 }
run premiseIsFalse { undefined implies no O } expect 1
check premiseIsTrueUnderNegation { undefined implies no O } expect 1
run conclusion { some O implies undefined } expect 0
check comprehensionForgetsNegation { some { x: O | undefined } } expect 1
check countingQuantifierForgetsNegation { one x: O | undefined } expect 1
run boundIsEmpty { some x: plus[O.n, 1] | some O } expect 0
run sumOfSetIsDefined { int[plus[O.n, 1] & Int] = 0 } expect 1
run conditionalOfCallIsASet { (some A => plus[O.n, 1] else 0) =< 0 } expect 1
