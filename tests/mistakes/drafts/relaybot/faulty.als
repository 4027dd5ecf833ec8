sig Message {}
var sig Pending, InFlight, Received in Message {}

pred send[m: Message] {
  m in Pending
  InFlight' = InFlight + m
  Pending' = Pending - m
  Received' = Received
}

pred receive[m: Message] {
  m in InFlight
  InFlight' = InFlight - m
  Received' = Received + m
  Pending' = Pending
}

pred stutter { Pending' = Pending and InFlight' = InFlight and Received' = Received }

fact Init { Pending = Message and no InFlight and no Received }
fact Steps { always (stutter or some m: Message | send[m] or receive[m]) }

fact Fairness {
  all m: Message | (eventually always m in Pending) implies (always eventually send[m])
}

assert AllArrive { eventually Received = Message }
check AllArrive for 2 but 8 steps
