sig Car {}
var sig Queued, Paid, Washing, Clean in Car {}

pred init {
  no Queued
  no Paid
  no Washing
  no Clean
}

pred arrive[c: Car] {
  c not in Queued + Washing + Clean
  Queued' = Queued + c
  Paid' = Paid
  Washing' = Washing
  Clean' = Clean
}

pred pay[c: Car] {
  c in Queued - Paid
  Paid' = Paid + c
  Queued' = Queued
  Washing' = Washing
  Clean' = Clean
}

pred enter[c: Car] {
  c in Queued
  no Washing
  Washing' = c
  Queued' = Queued - c
  Paid' = Paid
  Clean' = Clean
}

pred finish[c: Car] {
  c in Washing
  no Washing'
  Clean' = Clean + c
  Queued' = Queued
  Paid' = Paid
}

pred idle {
  Queued' = Queued and Paid' = Paid and Washing' = Washing and Clean' = Clean
}

fact { init and always (idle or some c: Car | arrive[c] or pay[c] or enter[c] or finish[c]) }

assert NoFreeWash { always Clean in Paid }
check NoFreeWash for 3 but 8 steps
run { eventually #Clean = 2 } for 3 but 10 steps
