// expect: code primed-static
// The field has three columns.
sig Key, Value {}
one sig Store { data: Key -> lone Value }
pred put[k: Key, v: Value] { no Store.data[k] and data' = data + Store -> k -> v }
fact { no data }
run { eventually some k: Key, v: Value | put[k, v] }
