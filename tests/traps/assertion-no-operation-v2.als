// expect: first assertion
// Nothing says that the second table is a copy of the first.
sig Key, Value {}
sig Table { rows: Key -> lone Value }
check CopyAgrees { all old: Table | all new: Table, k: Key | new.rows[k] = old.rows[k] } for 3
