// Retransmission over a lossy link
sig Packet {}
var sig Pending, Wire, Delivered in Packet {}

pred transmit[p: Packet] {
  p in Pending and p not in Wire
  Wire' = Wire + p
  Pending' = Pending and Delivered' = Delivered
}

pred drop[p: Packet] {
  p in Wire
  Wire' = Wire - p
  Pending' = Pending and Delivered' = Delivered
}

pred deliver[p: Packet] {
  p in Wire
  Wire' = Wire - p
  Delivered' = Delivered + p
  Pending' = Pending
}

pred acknowledge[p: Packet] {
  p in Delivered & Pending
  Pending' = Pending - p
  Wire' = Wire and Delivered' = Delivered
}

pred idle { Pending' = Pending and Wire' = Wire and Delivered' = Delivered }

fact link {
  Pending = Packet and no Wire and no Delivered
  always (idle or some p: Packet | transmit[p] or drop[p] or deliver[p] or acknowledge[p])
}

fact fairness {
  all p: Packet {
    (eventually always p in Pending - Wire) implies always eventually transmit[p]
    (eventually always p in Wire) implies always eventually deliver[p]
    (eventually always p in Delivered & Pending) implies always eventually acknowledge[p]
  }
}

assert AckedMeansDelivered { always Packet - Pending in Delivered }
assert Drains { eventually no Pending }

check AckedMeansDelivered for 2 but 8 steps
check Drains for 2 but 8 steps
run lossy { some p: Packet | eventually drop[p] } for 2 but 8 steps
