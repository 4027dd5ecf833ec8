sig A { var f: one A, var g: set f, var h: disj lone A }
var lone sig Token in A {}
check multiplicityHoldsAlways { always all a: A | one a.f } expect 0
check dependentBoundFollows { always g in f } expect 0
check disjHoldsAlways { always all a: A | lone h.a } expect 0
run tokenMoves { some disj a, b: A | (Token = a ; Token = b ; no Token) } expect 1
run primeOfJoin { some a: A | (a.f.f)' != a.f.f' } expect 1
run skolemUnderEventually { eventually some s: set A | s = Token and some s } expect 1
