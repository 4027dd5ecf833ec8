open util/ordering[Tick]

sig Tick {}
sig Client { var validTo: lone Tick }
one sig Server {
  var now: one Tick,
  var holder: lone Client,
  var expiry: lone Tick
}

pred believes[c: Client] { some c.validTo and lte[Server.now, c.validTo] }
pred free { no Server.holder or gt[Server.now, Server.expiry] }

pred acquire[c: Client] {
  free or Server.holder = c
  some Server.now.next
  Server.holder' = c
  Server.expiry' = Server.now.next
  validTo' = validTo ++ c->Server.now.next
  now' = now
}

pred release[c: Client] {
  Server.holder = c
  no holder' and no expiry'
  validTo' = validTo - c->Tick
  now' = now
}

pred tick {
  Server.now' = (Server.now = last implies last else Server.now.next)
  holder' = holder and expiry' = expiry and validTo' = validTo
}

fact {
  Server.now = first
  no holder and no expiry and no validTo
  always (tick or some c: Client | acquire[c] or release[c])
}

assert Exclusive { always lone c: Client | believes[c] }
check Exclusive for 2 Client, 4 Tick, 7 steps
run takeover { some disj a, b: Client | eventually (Server.holder = a and after Server.holder = b) } for 2 Client, 4 Tick, 7 steps
