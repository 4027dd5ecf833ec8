// Ring buffer that keeps one cell unused
sig Msg {}
sig Cell { succ: one Cell, var content: lone Msg }
one sig Ring { var head, tail: one Cell }
var sig Sent, Received in Msg {}

fact circular { all c: Cell | Cell in c.^succ }

pred empty { Ring.head = Ring.tail }
pred full { Ring.head.succ = Ring.tail }

pred put[m: Msg] {
  not full
  m not in Sent
  content' = content ++ Ring.tail->m
  Ring.tail' = Ring.tail.succ
  Sent' = Sent + m
  head' = head and Received' = Received
}

pred get {
  not empty
  Received' = Received + Ring.head.content
  content' = content - Ring.head->Msg
  Ring.head' = Ring.head.succ
  tail' = tail and Sent' = Sent
}

pred pause {
  content' = content and head' = head and tail' = tail
  Sent' = Sent and Received' = Received
}

fact {
  empty and no content and no Sent + Received
  always (pause or get or some m: Msg | put[m])
}

assert NothingLost { always Sent = Received + Cell.content }
check NothingLost for 3 but 6 steps
run backlog { eventually #content = 2 } for 3 but 6 steps
