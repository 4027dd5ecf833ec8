sig Mail {}
enum Box { Inbox, Archive, Trash }
one sig Account { var box: Mail -> lone Box }
var sig Seen, Notified in Mail {}

fun inside[b: Box]: set Mail { Account.box.b }

pred deliver[m: Mail] {
  no Account.box[m]
  Account.box' = Account.box + m->Inbox
  Notified' = Notified + m
  Seen' = Seen
}

pred view[m: Mail] {
  some Account.box[m]
  Seen' = Seen + m
  Notified' = Notified - m
  box' = box
}

pred archive[m: Mail] {
  m in inside[Inbox]
  Account.box' = Account.box ++ m->Archive
  Notified' = Notified - m
}

pred discard[m: Mail] {
  m in inside[Inbox + Archive]
  Account.box' = Account.box ++ m->Trash
  Notified' = Notified - m
  Seen' = Seen
}

pred skip { box' = box and Seen' = Seen and Notified' = Notified }

fact {
  no box and no Seen and no Notified
  always (skip or some m: Mail | deliver[m] or view[m] or archive[m] or discard[m])
}

assert BadgeIsAccurate { always Notified = inside[Inbox] - Seen }
check BadgeIsAccurate for 3 but 6 steps
run { eventually (some inside[Archive] and some inside[Trash]) } for 3 but 6 steps
