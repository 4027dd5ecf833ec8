sig Addr {}
sig Val {}

one sig Mem { var data: Addr -> one Val }
one sig Cache {
  var lines: Addr -> lone Val,
  var dirty: set Addr
}

// what a load instruction would return
fun view: Addr -> Val { Mem.data ++ Cache.lines }

pred fill[a: Addr] {
  no Cache.lines[a]
  Cache.lines' = Cache.lines + a -> Mem.data[a]
  dirty' = dirty
  data' = data
}

pred store[a: Addr, v: Val] {
  Cache.lines' = Cache.lines ++ a -> v
  Cache.dirty' = Cache.dirty + a
  data' = data
}

pred evict[a: Addr] {
  some Cache.lines[a]
  a in Cache.dirty
    implies Mem.data' = (a <: Cache.lines) ++ Mem.data
    else data' = data
  Cache.lines' = Cache.lines - a -> Val
  Cache.dirty' = Cache.dirty - a
}

pred nop { data' = data and lines' = lines and dirty' = dirty }

fact Machine {
  no lines and no dirty
  always (nop or some a: Addr | fill[a] or evict[a] or some v: Val | store[a, v])
}

assert CleanLinesAgree {
  always (Addr - Cache.dirty) <: Cache.lines in Mem.data
}
assert OnlyStoresAreVisible {
  always (view' != view implies some a: Addr, v: Val | store[a, v])
}

check CleanLinesAgree for 3 but 5 steps
check OnlyStoresAreVisible for 3 but 5 steps
run { eventually (some dirty and eventually no lines) } for 2 but 5 steps
