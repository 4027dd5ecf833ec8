sig A { r, s: set A, t: A -> A }
check overrideByFirstColumn { r ++ s = (r - (s.A -> A)) + s } expect 0
check ternaryOverrideUsesFirstColumnOnly { all a, b: A | a.(t ++ a -> b -> b) = b -> b } expect 0
check unaryOverrideIsUnion { A.r ++ A.s = A.r + A.s } expect 0
check boxArgumentOrder { all a, b: A | t[a, b] = b.(a.t) } expect 0
check rangeRestrictsLastColumn { all a: A | t :> a = t & (A -> A -> a) } expect 0
check emptyIsInEverything { all a: A | no a.r implies a.r in a.s } expect 0
check notInIsNotDisjointness { A.r not in A.s implies no A.r & A.s } expect 1
check disjIsPairwise { all a, b, c: A | disj[a, b, c] implies a != c } expect 0
run emptySetsAreDisjoint { no r and disj[A.r, A.r] } expect 1
