sig A { f: set A }
pred subset { some s: set A | #s = 2 }
fact { some r: A -> one A | r in f }
run inCall { subset } expect 1
run underNegatedUniversal { not all s: set A | lone s } expect 1
run underNegatedImplication { not (some A implies no s: some A | s in s.f) } expect 1
check underNegatedDisjunction { no A or all r: A -> A | r in f } expect 1
run underExistential { some a: A | some s: lone a.f | no s } expect 1
run underLet { let b = A | some s: set b | s = b.f } expect 1
run dependentBounds { some s: set A, r: s -> lone s, a: s | no a.r and some r } expect 1
run disjointSets { some disj s, t: some A | lone A } expect 0
