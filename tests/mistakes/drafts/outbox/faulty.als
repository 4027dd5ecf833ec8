// Transactional outbox
sig Event {}
var sig Outbox, Broker, Handled in Event {}

pred commit[e: Event] {
  e not in Outbox + Broker + Handled
  Outbox' = Outbox + e
  Broker' = Broker
  Handled' = Handled
}

pred relay[e: Event] {
  e in Outbox
  Outbox' = Outbox - e
  Broker' = Broker + e
  Handled' = Handled
}

pred consume[e: Event] {
  e in Broker
  Broker' = Broker - e
  Handled' = Handled + e
  Outbox' = Outbox
}

pred stutter { Outbox' = Outbox and Broker' = Broker and Handled' = Handled }

fact Behaviour {
  no Outbox + Broker + Handled
  always (stutter or some e: Event | commit[e] or relay[e] or consume[e])
}

fact Fairness {
  all e: Event {
    (eventually always e in Outbox) implies (always eventually relay[e])
  }
}

assert Delivered { all e: Event | always (e in Outbox implies eventually e in Handled) }
assert NoRedelivery { always no Broker & Handled }

check Delivered for 3 but 8 steps
check NoRedelivery for 3 but 8 steps
run { eventually #Handled = 2 } for 3 but 8 steps
