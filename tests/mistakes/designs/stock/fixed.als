// Stock reservations for one product
open util/ordering[Snapshot]

sig Order { qty: one Int } { qty > 0 and qty < 4 }

sig Snapshot {
  onHand: one Int,
  reserved: set Order,
  shipped: set Order
}

fun units[os: set Order]: Int { sum o: os | o.qty }
fun sellable[s: Snapshot]: Int { s.onHand.minus[units[s.reserved]] }

pred reserve[pre, post: Snapshot, o: Order] {
  o not in pre.(reserved + shipped)
  o.qty <= sellable[pre]
  post.reserved = pre.reserved + o
  post.shipped = pre.shipped
  post.onHand = pre.onHand
}

pred release[pre, post: Snapshot, o: Order] {
  o in pre.reserved
  post.reserved = pre.reserved - o
  post.shipped = pre.shipped
  post.onHand = pre.onHand
}

pred ship[pre, post: Snapshot, o: Order] {
  o in pre.reserved
  post.reserved = pre.reserved - o
  post.shipped = pre.shipped + o
  post.onHand = pre.onHand.minus[o.qty]
}

fact opening {
  first.onHand = 5
  no first.(reserved + shipped)
}

fact operations {
  all pre: Snapshot - last, post: pre.next | some o: Order |
    reserve[pre, post, o] or release[pre, post, o] or ship[pre, post, o]
}

assert NeverOversold { all s: Snapshot | units[s.reserved + s.shipped] <= first.onHand }

check NeverOversold for 3 Order, 5 Snapshot, 5 Int
run soldOut { last.onHand = 0 } for 3 Order, 5 Snapshot, 5 Int
