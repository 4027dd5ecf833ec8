var sig A {}
sig N { var f: lone N }
pred changes[x: set A] { x' != x }
run quantifiedVariableIsRigid { some a: A | a' != a } expect 0
run boundIsReadAtQuantifier { some a: A | after a not in A } expect 1
run letIsSubstitution { let x = A | x' != x } expect 1
run argumentIsSubstitution { changes[A] } expect 1
run changes expect 0
check primeDistributes { all n: N | (n.f.f)' = n.f'.f' } for 2 but 3 steps expect 0
check primeBindsTighterThanJoin { all n: N | n.f.f' = (n.f.f)' } for 2 but 3 steps expect 1
check fieldMultiplicityAlways { always all n: N | lone n.f } for 2 but 3 steps expect 0
