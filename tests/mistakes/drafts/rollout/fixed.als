-- rolling upgrade behind a load balancer
sig Server {}
var sig InPool, Upgraded in Server {}

pred drain[s: Server] {
  InPool = Server
  s not in Upgraded
  InPool' = InPool - s
  Upgraded' = Upgraded
}

pred install[s: Server] {
  s not in InPool + Upgraded
  Upgraded' = Upgraded + s
  InPool' = InPool
}

pred rejoin[s: Server] {
  s in Upgraded - InPool
  InPool' = InPool + s
  Upgraded' = Upgraded
}

fact {
  InPool = Server
  no Upgraded
  always ((InPool' = InPool and Upgraded' = Upgraded) or
          some s: Server | drain[s] or install[s] or rejoin[s])
}

check AtMostOneDown { always lone Server - InPool } for 3 but 8 steps

run Completes {
  eventually (Upgraded = Server and InPool = Server)
} for exactly 3 Server, 12 steps
