// State-based observed-remove set
sig Element {}
sig Tag { element: one Element }

sig Replica {
  var live: set Tag,
  var tombstones: set Tag
}

fun contents[r: Replica]: set Element { r.live.element }
fun known[r: Replica]: set Tag { r.live + r.tombstones }

pred othersUnchanged[r: Replica] {
  all o: Replica - r | o.live' = o.live and o.tombstones' = o.tombstones
}

pred insert[r: Replica, t: Tag] {
  no o: Replica | t in known[o]
  r.live' = r.live + t
  r.tombstones' = r.tombstones
}

pred delete[r: Replica, e: Element] {
  e in contents[r]
  let observed = r.live & element.e {
    r.live' = r.live - observed
    r.tombstones' = r.tombstones + observed
  }
}

pred merge[r, src: Replica] {
  r.tombstones' = r.tombstones + src.tombstones
  r.live' = (r.live + src.live) - (r.tombstones + src.tombstones)
}

fact replication {
  no live and no tombstones
  always some r: Replica {
    othersUnchanged[r]
    (some t: Tag | insert[r, t])
      or (some e: Element | delete[r, e])
      or (some src: Replica | merge[r, src])
  }
}

assert Convergence {
  always all a, b: Replica |
    known[a] = known[b] and a.tombstones = b.tombstones implies contents[a] = contents[b]
}

check Convergence for 2 but 3 Replica, 7 steps
run concurrentAddSurvives {
  eventually some r: Replica | some contents[r] & r.tombstones.element
} for 2 but 7 steps
