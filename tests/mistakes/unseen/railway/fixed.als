// Block signalling: a train claims a block before entering it
sig Block { succ: set Block }
sig Train {
  var at: one Block,
  var claims: set Block
}

fact Track { no succ & iden }

pred init {
  claims = at
  all b: Block | lone at.b
}

pred claim[t: Train, b: Block] {
  b in t.at.succ
  no claims.b
  t.claims in t.at
  claims' = claims + t->b
  at' = at
}

pred advance[t: Train, b: Block] {
  b in t.claims & t.at.succ
  at' = at ++ t->b
  claims' = claims - t->t.at
}

pred cancel[t: Train] {
  claims' = claims - t->(Block - t.at)
  at' = at
}

fact Traffic {
  init
  always some t: Train | cancel[t] or some b: Block | claim[t, b] or advance[t, b]
}

assert NoCollision { always all disj a, b: Train | a.at != b.at }

check NoCollision for 3 but 2 Train, 7 steps
run Follow { some disj a, b: Train, x: a.at | eventually b.at = x } for 3 but 7 steps
