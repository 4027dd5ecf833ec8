// Write-back cache in front of a store
sig Key {}
sig Value {}
one sig Store { var data: Key -> one Value }
one sig Cache {
  var lines: Key -> lone Value,
  var dirty: set Key
}

fun visible: Key -> Value { Store.data ++ Cache.lines }

pred load[k: Key] {
  no Cache.lines[k]
  Cache.lines' = Cache.lines + (k <: Store.data)
  data' = data and dirty' = dirty
}

pred write[k: Key, v: Value] {
  Cache.lines' = Cache.lines ++ k->v
  Cache.dirty' = Cache.dirty + k
  data' = data
}

pred evict[k: Key] {
  some Cache.lines[k]
  k in Cache.dirty
    implies Store.data' = (k <: Cache.lines) ++ Store.data
    else data' = data
  Cache.lines' = Cache.lines - k->Value
  Cache.dirty' = Cache.dirty - k
}

pred stutter { data' = data and lines' = lines and dirty' = dirty }

fact {
  no lines and no dirty
  always (stutter or some k: Key | load[k] or evict[k] or some v: Value | write[k, v])
}

assert CleanLinesAgree {
  always (Key - Cache.dirty) <: Cache.lines in Store.data
}
assert OnlyWritesChangeValues {
  always all k: Key | visible'[k] != visible[k] implies some v: Value | write[k, v]
}

check CleanLinesAgree for 2 but 5 steps
check OnlyWritesChangeValues for 2 but 5 steps
run { eventually (some dirty and after no lines) } for 3 but 5 steps
