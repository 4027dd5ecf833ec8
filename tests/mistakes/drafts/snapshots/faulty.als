sig Backup { var base: lone Backup }
sig Full in Backup {}
var sig Stored, Pruned in Backup {}

fact { no Stored + Pruned and no base }

pred takeFull[b: Backup] {
  b in Full - Stored - Pruned
  Stored' = Stored + b
  base' = base
  Pruned' = Pruned
}

pred takeIncremental[b, on: Backup] {
  b not in Full + Stored + Pruned
  on in Stored
  Stored' = Stored + b
  base' = base + b->on
  Pruned' = Pruned
}

pred prune[b: Backup] {
  b in Stored
  Stored' = Stored - b
  Pruned' = Pruned + b
  base' = base - b->Backup
}

pred sleep { Stored' = Stored and Pruned' = Pruned and base' = base }

fact { always (sleep or some b, c: Backup | takeFull[b] or takeIncremental[b, c] or prune[b]) }

pred restorable[b: Backup] {
  let chain = b.*base | chain in Stored and some chain & Full
}

check AllRestorable { always all b: Stored | restorable[b] } for 3 but 6 steps
run LongChain { eventually some base.base } for 3 but 6 steps
