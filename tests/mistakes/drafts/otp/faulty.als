// one-time sign-in codes sent by e-mail
sig Code {}
sig Account { var pending: lone Code }
var sig Burnt in Code {}
var sig SignedIn in Account {}

fact init {
  no pending
  no Burnt
}

pred send[a: Account, c: Code] {
  c not in Burnt + Account.pending
  pending' = pending ++ a -> c
  Burnt' = Burnt + a.pending
  SignedIn' = SignedIn
}

pred enter[a: Account, c: Code] {
  c = a.pending
  pending' = pending - a -> c
  Burnt' = Burnt + c
  SignedIn' = SignedIn + a
}

pred signOut[a: Account] {
  SignedIn' = SignedIn - a
  pending' = pending
  Burnt' = Burnt
}

fact moves {
  always some a: Account | signOut[a] or some c: Code | send[a, c] or enter[a, c]
}

assert authenticated { always all a: SignedIn | some c: Code | once enter[a, c] }
assert singleUse { always no Burnt & Account.pending }

check authenticated for 2 but 6 steps
check singleUse for 3 but 6 steps
run login { eventually some a: Account, c: Code | enter[a, c] } for 2 but 6 steps
