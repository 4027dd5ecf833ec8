// Primary/backup replication with failover
sig Write {}
sig Replica { var log: set Write }
var one sig Primary in Replica {}
var sig Down in Replica {}
var sig Committed in Write {}

pred accept[w: Write] {
  w not in Replica.log
  log' = log + Primary->w
  Primary' = Primary and Down' = Down and Committed' = Committed
}

pred ship[r: Replica, w: Write] {
  r not in Down + Primary
  w in Primary.log
  log' = log + r->w
  Primary' = Primary and Down' = Down and Committed' = Committed
}

pred commit[w: Write] {
  all r: Replica - Down | w in r.log
  Committed' = Committed + w
  Primary' = Primary and Down' = Down and log' = log
}

pred failover[r: Replica] {
  r not in Down + Primary
  Down' = Down + Primary
  Primary' = r
  log' = log and Committed' = Committed
}

pred stutter { log' = log and Primary' = Primary and Down' = Down and Committed' = Committed }

fact {
  no log and no Down and no Committed
  always (stutter or (some r: Replica | failover[r])
    or some w: Write | accept[w] or commit[w] or some r: Replica | ship[r, w])
}

assert PrimaryIsUp { always Primary not in Down }
assert Durable {
  always all w: Committed | always w in Primary.log
}

check PrimaryIsUp for 3 but 6 steps
check Durable for 3 but 6 steps
run { eventually (some Committed and some Down) } for 3 but 6 steps
