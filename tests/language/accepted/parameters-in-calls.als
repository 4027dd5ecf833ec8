sig A { r: set A }
sig B extends A {}
pred isEmpty[x: one A] { no x }
pred outside[x: B] { x not in B }
pred same[disj x, y: A] { x = y }
fun everything: one A { A }
fun keep[x: B]: B { x }
run multiplicityIgnored { isEmpty[none] } expect 1
run boundIgnored { some a: A | outside[a] } expect 1
run disjIgnored { some a: A | same[a, a] } expect 1
run resultMultiplicityIgnored { #everything = 3 } expect 1
run resultBoundIgnored { some a: A | keep[a] not in B } expect 1
