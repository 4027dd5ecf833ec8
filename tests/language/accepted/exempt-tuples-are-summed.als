// No single pair satisfies `A -> some A` when A has two atoms, so the `one` binds none of them.
sig A {}
one sig S { f: (A -> some A) -> one Int }
run { some a: A | S.f[a][a] = 1 + 3 and S.f[a][a] > 3 } for exactly 2 A expect 1
