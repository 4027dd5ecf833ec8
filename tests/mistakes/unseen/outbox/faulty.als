// Transactional outbox with a relay and an unordered broker
open util/ordering[Event]

sig Aggregate {}
sig Event { about: one Aggregate }

one sig Db { var rows: set Event, var acked: set Event }
one sig Broker { var queue: set Event }
one sig Consumer { var seen: set Event }

fun earlier[e: Event]: set Event { e.prevs & about.(e.about) }

pred commit[e: Event] {
  Db.rows = e.prevs
  rows' = rows + Db->e
  acked' = acked and queue' = queue and seen' = seen
}

pred publish[e: Event] {
  e in Db.rows - Db.acked
  queue' = queue + Broker->e
  rows' = rows and acked' = acked and seen' = seen
}

pred consume[e: Event] {
  e in Broker.queue
  queue' = queue - Broker->e
  seen' = seen + Consumer->e
  rows' = rows and acked' = acked
}

pred ack[e: Event] {
  e in Consumer.seen
  acked' = acked + Db->e
  rows' = rows and queue' = queue and seen' = seen
}

pred stutter { rows' = rows and acked' = acked and queue' = queue and seen' = seen }

fact Spec {
  no rows and no acked and no queue and no seen
  always (stutter or some e: Event | commit[e] or publish[e] or consume[e] or ack[e])
}

assert NoPhantoms { always Consumer.seen in Db.rows }
assert PerAggregateOrder { always all e: Consumer.seen | earlier[e] in Consumer.seen }

check NoPhantoms for 3 but 7 steps
check PerAggregateOrder for 3 but 7 steps
run { eventually #Consumer.seen = 2 } for 3 but 8 steps
