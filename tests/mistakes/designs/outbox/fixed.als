// Transactional outbox with a polling relay
sig Order {}

one sig Db {
  var orders: set Order,
  var outbox: set Order
}
one sig Relay { var published: lone Order }
one sig Broker { var topic: set Order }

pred placeOrder[o: Order] {
  o not in Db.orders
  Db.orders' = Db.orders + o
  Db.outbox' = Db.outbox + o
  published' = published
  topic' = topic
}

pred publish[o: Order] {
  o in Db.outbox and no Relay.published
  Broker.topic' = Broker.topic + o
  Relay.published' = o
  orders' = orders
  outbox' = outbox
}

pred markSent {
  some Relay.published
  Db.outbox' = Db.outbox - Relay.published
  no Relay.published'
  orders' = orders
  topic' = topic
}

pred relayRestarts {
  no Relay.published'
  orders' = orders
  outbox' = outbox
  topic' = topic
}

fact system {
  no orders + outbox + published + topic
  always (markSent or relayRestarts or some o: Order | placeOrder[o] or publish[o])
}

assert NoGhostEvents { always Broker.topic in Db.orders }
assert NoLostEvents { always Db.orders in Db.outbox + Broker.topic }

check NoGhostEvents for 3 but 7 steps
check NoLostEvents for 3 but 7 steps
run drained { eventually (some Db.orders and no Db.outbox) } for 3 but 7 steps
