// Peterson's lock for two processes. The checks hold for traces of any length, except the last,
// in which a process may stand still for ever.
abstract sig Process {}
one sig Left, Right extends Process {}
var sig Asking, Waiting, Inside in Process {}
var one sig Yielding in Process {}

fun other[p: Process]: Process { Process - p }

pred ask[p: Process] {
  p not in Asking
  Asking' = Asking + p
  Waiting' = Waiting
  Inside' = Inside
  Yielding' = Yielding
}
pred giveWay[p: Process] {
  p in Asking - Waiting - Inside
  Waiting' = Waiting + p
  Yielding' = p
  Asking' = Asking
  Inside' = Inside
}
pred mayEnter[p: Process] { p in Waiting and (other[p] not in Asking or Yielding != p) }
pred enter[p: Process] {
  mayEnter[p]
  Inside' = Inside + p
  Waiting' = Waiting - p
  Asking' = Asking
  Yielding' = Yielding
}
pred leave[p: Process] {
  p in Inside
  Inside' = Inside - p
  Asking' = Asking - p
  Waiting' = Waiting
  Yielding' = Yielding
}
pred idle { Asking' = Asking and Waiting' = Waiting and Inside' = Inside and Yielding' = Yielding }

fact Behaviour {
  no Asking + Waiting + Inside
  always (idle or some p: Process | ask[p] or giveWay[p] or enter[p] or leave[p])
}

pred fair {
  all p: Process {
    (eventually always p in Asking - Waiting - Inside) implies always eventually giveWay[p]
    (eventually always mayEnter[p]) implies always eventually enter[p]
    (eventually always p in Inside) implies always eventually leave[p]
  }
}
pred served { all p: Process | always (p in Asking implies eventually p in Inside) }

check Exclusive { always lone Inside } for 1.. steps
check NoStarvation { fair implies served } for 1.. steps
check Unfair { served } for 1.. steps expect 1
