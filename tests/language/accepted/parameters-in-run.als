sig A {}
sig B extends A {}
pred isEmpty[x: A] { no x }
pred isEmptySet[x: set A] { no x }
pred outside[x: B] { x not in B }
pred same[disj x, y: A] { x = y }
pred partial[f: A -> one A] { some a: A | no a.f }
fun nothing: one A { none }
fun itself[x: A]: A { x }
run isEmpty expect 0
run isEmptySet expect 1
run outside expect 0
run same expect 0
run partial expect 0
run nothing expect 0
run itself expect 1
run itselfWithoutAtoms itself for 0 expect 0
