sig A { f: set A, g: set A }
sig B extends A {}
check valueOfSig { A$.value = A } expect 0
check valueOfField { A$f.value = f } expect 0
check fieldsOfSig { A$.fields = A$f + A$g } expect 0
run oneAtomPerSig { #sig$ = 2 and #field$ = 2 } expect 1
check quantifyOverFields { (all x: A$.fields | no x.value) iff no f + g } expect 0
run metaAtomsAreInUniv { no univ - A - Int } expect 0
