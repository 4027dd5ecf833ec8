// Bounded write-back cache in front of a key-value store
open util/ordering[State]

sig Key {}
sig Val {}

sig State {
  store: Key -> lone Val,
  cache: Key -> lone Val,
  dirty: set Key,
  truth: Key -> lone Val   // what clients have written
}

fun lookup[s: State, k: Key]: lone Val {
  some s.cache[k] implies s.cache[k] else s.store[k]
}

pred hasRoom[s: State, k: Key] { #(s.cache.Val + k) <= 2 }

pred put[s, n: State, k: Key, v: Val] {
  hasRoom[s, k]
  n.cache = s.cache ++ k->v
  n.dirty = s.dirty + k
  n.truth = s.truth ++ k->v
  n.store = s.store
}

pred fill[s, n: State, k: Key] {
  no s.cache[k] and hasRoom[s, k]
  n.cache = s.cache + (k <: s.store)
  n.dirty = s.dirty and n.store = s.store and n.truth = s.truth
}

pred evict[s, n: State, k: Key] {
  some s.cache[k]
  let flushed = (k & s.dirty) <: s.cache |
    n.store = flushed ++ s.store
  n.cache = s.cache - k->Val
  n.dirty = s.dirty - k
  n.truth = s.truth
}

fact trace {
  no first.(store + cache + truth) and no first.dirty
  all s: State - last | some k: Key |
    fill[s, s.next, k] or evict[s, s.next, k] or some v: Val | put[s, s.next, k, v]
}

assert ReadsSeeLatest { all s: State, k: Key | lookup[s, k] = s.truth[k] }
assert DirtyIsCached { all s: State | s.dirty in s.cache.Val }

check ReadsSeeLatest for 3 but 6 State
check DirtyIsCached for 3 but 6 State
run refill { some s: State | some s.cache.Val - s.dirty } for 3 but 6 State
