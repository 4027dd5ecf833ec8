open util/ordering[Slot]

sig Item {}
sig Slot { var content: lone Item }
one sig Ring { var rd, wr: one Slot }
var sig Sent, Received in Item {}

fun succ: Slot -> Slot { ordering/next + last -> first }

pred empty { Ring.rd = Ring.wr }
pred full { Ring.wr.succ = Ring.rd }

pred put[i: Item] {
  not full
  i not in Sent
  content' = content ++ Ring.wr -> i
  Ring.wr' = Ring.wr.succ
  Sent' = Sent + i
  rd' = rd and Received' = Received
}

pred take {
  not empty
  Received' = Received + Ring.rd.content
  content' = content - Ring.rd -> Item
  Ring.rd' = Ring.rd.succ
  wr' = wr and Sent' = Sent
}

pred pause {
  content' = content and rd' = rd and wr' = wr
  Sent' = Sent and Received' = Received
}

fact {
  no content and no Sent and no Received
  Ring.rd = first and Ring.wr = first
  always (pause or take or some i: Item | put[i])
}

check NothingLost { always Sent = Received + Slot.content } for 3 Slot, 4 Item, 8 steps
check EmptyMeansDrained { always (empty implies Sent = Received) } for 3 Slot, 4 Item, 8 steps
run WrapAround { eventually #Received = 3 } for 3 Slot, 3 Item, 8 steps
