// expect: code tautological-check
// Written with `no`.
sig Tank { level, limit: one Int }
pred full[t: Tank] { t.level >= t.limit }
check { no t: Tank | not full[t] and t.level >= t.limit }
