sig A { r: set A }
run someSubset { some s: set A | #s = 2 and no s.r & s } expect 1
run someRelation { some f: A one -> one A | some A and no f & iden } expect 1
run loneVariableMayBeEmpty { no A and some x: lone A | no x } expect 1
run someVariableIsNonEmpty { some x: some A | no x } expect 0
run binaryBoundMeansAnySubset { some p: r | #p = 2 } expect 1
check universalInCheck { all s: set A | s.r in A } expect 0
check negatedExistential { no f: A -> A | f not in A -> A } expect 0
run existentialUnderExistential { some a: A | some s: set A | s = a.r and #s = 3 } expect 1
