sig B {}
sig A { disj f, g: set B, own: disj set B }
run leftDisjSeparatesFields { some a: A | some a.f & a.g } expect 0
run leftDisjIsPerOwner { some A.f & A.g } expect 1
run leftDisjAllowsSharedValue { some disj a, b: A | some a.f & b.f } expect 1
run rightDisjSeparatesOwners { some disj a, b: A | some a.own & b.own } expect 0
run rightDisjAllowsEmpty { #A = 3 and no own } expect 1
