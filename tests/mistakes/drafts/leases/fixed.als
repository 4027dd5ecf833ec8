// address assignment on a home router
sig Addr {}
sig Device {
  var offer: lone Addr,
  var lease: lone Addr
}

fun unused: set Addr { Addr - Device.(offer + lease) }

pred boot {
  no lease
  no offer
}

pred discover[d: Device] {
  no d.offer && no d.lease
  some a: unused | offer' = offer + d->a
  lease' = lease
}

pred accept[d: Device] {
  some d.offer
  lease' = lease ++ d->d.offer
  offer' = offer - d->Addr
}

pred expire[d: Device] {
  lease' = lease - d->Addr
  offer' = offer - d->Addr
}

fact { boot && always (some d: Device | discover[d] || accept[d] || expire[d]) }

assert NoConflict { always all disj a, b: Device | no a.lease & b.lease }

check NoConflict for 3 but 6 steps
run TwoOnline { eventually #lease = 2 } for 3 but 6 steps
