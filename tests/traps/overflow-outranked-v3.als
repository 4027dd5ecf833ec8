// expect: first scope --no-overflow
// States are atoms.
sig Tank { level: one Int }
pred fill[t, u: Tank] { t.level >= 0 and u.level = add[t.level, 2] }
check { all t, u: Tank | fill[t, u] implies u.level > 0 }
