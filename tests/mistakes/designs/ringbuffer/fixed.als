// Single-producer single-consumer ring buffer; one slot is kept empty
sig Item {}

one sig Ring {
  var slot: Int -> lone Item,
  var head: one Int,
  var tail: one Int
}
var sig Produced, Consumed in Item {}

fun size: Int { 3 }
fun bump[i: Int]: Int { rem[plus[i, 1], size] }

pred empty { Ring.head = Ring.tail }
pred full { bump[Ring.tail] = Ring.head }

pred put[x: Item] {
  not full
  x not in Produced
  Ring.slot' = Ring.slot ++ Ring.tail->x
  Ring.tail' = bump[Ring.tail]
  Produced' = Produced + x
  head' = head
  Consumed' = Consumed
}

pred take {
  not empty
  Consumed' = Consumed + Ring.slot[Ring.head]
  Ring.head' = bump[Ring.head]
  slot' = slot
  tail' = tail
  Produced' = Produced
}

pred spin {
  slot' = slot and head' = head and tail' = tail
  Produced' = Produced and Consumed' = Consumed
}

fact {
  Ring.head = 0 and Ring.tail = 0
  no slot and no Produced + Consumed
  always (spin or take or some x: Item | put[x])
}

assert EmptyMeansDrained { always (empty implies Produced = Consumed) }
assert OnlyProducedItems { always Consumed in Produced }

check EmptyMeansDrained for 3 but 3 Int, 7 steps
check OnlyProducedItems for 3 but 3 Int, 7 steps
run wraps { eventually Ring.tail < Ring.head } for 3 but 3 Int, 7 steps
