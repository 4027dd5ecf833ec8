sig A { f: set A, g: set B, next: lone A }
sig B { f: set B, h: B -> A }
pred p[a: A] { some a.f }
pred p[b: B] { no b.f }
pred p[a: A, b: B] { b in a.g }
fun A.image: set A { this.f }
fun B.image: set B { this.f }
fun pairs[b: B]: B -> A { b.h }
run byJoin { some A.f and no B.f } expect 1
run byRestriction { some A <: f and no f :> B } expect 1
run byIntersection { some f & (B -> B) } expect 1
run byComparison { f = A -> A and some A } expect 1
run byArgumentType { some a: A, b: B | p[a] and p[b] and some a.f and no b.f } expect 1
run byArgumentCount { some a: A, b: B | a.p[b] and no a.f } expect 1
check byReceiver { all a: A, b: B | a.image in A and b.image in B } expect 0
check surplusArgumentsJoin { all b, c: B | pairs[b, c] = c.(b.h) and b.pairs[c] = pairs[b][c] } expect 0
run throughClosure { some a: A | a in a.^f } expect 1
run throughTranspose { some b: B | some b.~f } expect 1
run fieldAgainstIntegerNext { some A.next and 1.next = 2 } expect 1
run variableHidesField { some f: A | f in f.@f } expect 1
run variableHidesSig { some B: A | B in A } expect 1
run qualifiedByThis { some this/A and this/p[A] } expect 1
run throughConditional { some (some A => A else A).f } expect 1
run throughLet { let a = A | some a.f } expect 1
run throughUnion { some A.(f + next) } expect 1
