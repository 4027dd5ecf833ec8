open util/ordering[Migration] as mo
open util/ordering[Db] as db

sig Migration {}
sig Db { applied: set Migration }

pred apply[d, e: Db, m: Migration] {
  m not in d.applied
  mo/prevs[m] in d.applied
  e.applied = d.applied + m
}

pred rollback[d, e: Db] {
  some d.applied
  e.applied = d.applied - mo/max[d.applied]
}

fact History {
  no db/first.applied
  all d: Db - db/last | let e = db/next[d] |
    rollback[d, e] or some m: Migration | apply[d, e, m]
}

assert NoGaps {
  all d: Db, m: d.applied | mo/prev[m] in d.applied
}

check NoGaps for 4 Migration, 6 Db
run UpToDate { some d: Db | d.applied = Migration } for 4 Migration, 6 Db
