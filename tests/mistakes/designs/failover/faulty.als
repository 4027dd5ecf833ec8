sig Entry {}
sig Replica { var log: set Entry }
var sig Up in Replica {}
var one sig Primary in Replica {}
var sig Acked in Entry {}

pred append[e: Entry] {
  Primary in Up
  e not in Replica.log
  log' = log + Up->e
  Acked' = Acked + e
  Up' = Up and Primary' = Primary
}

pred crash[r: Replica] {
  r in Up
  Up' = Up - r
  log' = log and Acked' = Acked and Primary' = Primary
}

pred rejoin[r: Replica] {
  r not in Up and Primary in Up
  Up' = Up + r
  log' = log + r->Primary.log
  Acked' = Acked and Primary' = Primary
}

pred promote[r: Replica] {
  Primary not in Up and r in Up
  Primary' = r
  log' = log and Acked' = Acked and Up' = Up
}

pred quiet { log' = log and Acked' = Acked and Up' = Up and Primary' = Primary }

fact init { Up = Replica and no log and no Acked }
fact availability { always some Up & Primary }
fact transitions {
  always (quiet or (some e: Entry | append[e]) or some r: Replica | crash[r] or rejoin[r] or promote[r])
}

assert Durable { always Acked in Primary.log }

check Durable for 3 but 7 steps
run switchover { eventually (some Acked and Primary' != Primary) } for 3 but 7 steps
