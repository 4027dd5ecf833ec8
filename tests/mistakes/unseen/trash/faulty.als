sig Item { parent: lone Item }
var sig Live, Trashed in Item {}

fact Tree { no i: Item | i in i.^parent }

fun subtree[i: Item]: set Item { *parent.i }

pred delete[i: Item] {
  i in Live
  Live' = Live - subtree[i]
  Trashed' = Trashed + (subtree[i] & Live)
}

pred restore[i: Item] {
  i in Trashed
  i.parent in Live
  Live' = Live + (subtree[i] & Trashed)
  Trashed' = Trashed - subtree[i]
}

pred purge {
  no Trashed'
  Live' = Live
}

fact Drive {
  Live = Item and no Trashed
  always (purge or some i: Item | delete[i] or restore[i])
}

assert NoOrphans { always Live.parent in Live }

assert RestoreUndoesDelete {
  always all i: Item |
    (delete[i] and after restore[i])
      implies Live'' = Live
}

check NoOrphans for 4 but 6 steps
check RestoreUndoesDelete for 4 but 6 steps
run { some i: Item | some parent.i and eventually restore[i] } for 3 but 5 steps
