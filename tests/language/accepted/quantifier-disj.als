sig A { r: set A }
run allDisjSkipsDiagonal { one A and all disj x, y: A | some none } expect 1
run someDisjNeedsTwo { one A and some disj x, y: A | no none } expect 0
run disjIsPairwise { some disj x, y, z: A | x = z } expect 0
run disjCoversOneDeclaration { some disj x, y: A, z: A | z = x } expect 1
check comprehensionDisj { { disj x, y: A | no none } = (A -> A) - iden } expect 0
check dependentBound { { x: A, y: x.r | no none } = r } expect 0
run disjSetsMayBothBeEmpty { some disj s, t: set A | s = t } expect 1
run disjSetsCannotOverlap { some disj s, t: set A | some s & t } expect 0
