sig Entry {}
sig Replica { var log: set Entry }
var one sig Primary in Replica {}
var sig Committed in Entry {}

fact Init { no log and no Committed }

pred append[e: Entry] {
  e not in Replica.log
  log' = log + Primary -> e
  Primary' = Primary
  Committed' = Committed
}

pred copy[r: Replica, e: Entry] {
  e in Primary.log - r.log
  log' = log + r -> e
  Primary' = Primary
  Committed' = Committed
}

pred commit[e: Entry] {
  e in Primary.log
  some (log.e - Primary)
  Committed' = Committed + e
  log' = log
  Primary' = Primary
}

pred promote[r: Replica] {
  r != Primary
  Committed in r.log
  Primary' = r
  log' = log
  Committed' = Committed
}

pred stutter { log' = log and Primary' = Primary and Committed' = Committed }

fact Next {
  always (stutter or (some e: Entry | append[e] or commit[e] or some r: Replica | copy[r, e]) or some r: Replica | promote[r])
}

assert Durable { always Committed in Primary.log }
check Durable for 3 but 2 Entry, 6 steps
