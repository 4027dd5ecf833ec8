sig B {}
sig A { pool: set B, pick: pool, rest = pool - pick, peer: lone A - this }
sig C extends A { extra: set pool }
check boundUsesSameOwner { all a: A | a.pick in a.pool } expect 0
run dependentFieldDefaultsToOne { some a: A | no a.pool } expect 0
check definedFieldIsExact { all a: A | a.rest = a.pool - a.pick } expect 0
run definedFieldMayBeEmpty { some A and no rest } expect 1
run thisInBound { some a: A | a.peer = a } expect 0
check inheritedFieldInBound { all c: C | c.extra in c.pool } expect 0
