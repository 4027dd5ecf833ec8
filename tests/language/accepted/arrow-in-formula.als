sig A { r: set B, t: B -> B }
sig B {}
check totalFunction { r in A -> one B iff all a: A | one a.r } expect 0
check injective { r in A lone -> B iff all b: B | lone r.b } expect 0
check surjective { r in A some -> B iff A.r = B } expect 0
run bijectionNeedsEqualSizes { r in A one -> one B and #A != #B } expect 0
run negatedArrow { not (r in A -> lone B) and all a: A | lone a.r } expect 0
check pairsOnTheLeft { t in (A -> B) -> lone B iff all a: A, b: B | lone t[a][b] } expect 0
check leftMarkCountsPairs { t in A lone -> B -> B iff all b, c: B | lone t.c.b } expect 0
check unaryMultiplicity { A.r in (one B) iff one A.r } expect 0
