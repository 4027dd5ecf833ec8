// Primary-backup replication with failover
sig Write {}
sig Server { var data: set Write }

var one sig Primary in Server {}
var sig Down in Server {}
var sig Accepted, Acked in Write {}

pred sameRoles { Primary' = Primary and Down' = Down }

pred accept[w: Write] {
  w not in Accepted
  data' = data + Primary->w
  Accepted' = Accepted + w
  Acked' = Acked and sameRoles
}

pred replicate[s: Server] {
  s not in Primary + Down
  data' = data + s->Primary.data
  Accepted' = Accepted and Acked' = Acked and sameRoles
}

pred ack[w: Write] {
  all s: Server - Down | w in s.data
  Acked' = Acked + w
  data' = data and Accepted' = Accepted and sameRoles
}

pred promote[s: Server] {
  s not in Primary + Down
  Down' = Down + Primary
  Primary' = s
  data' = data and Accepted' = Accepted and Acked' = Acked
}

pred idle { data' = data and Accepted' = Accepted and Acked' = Acked and sameRoles }

fact cluster {
  no data and no Down and no Accepted + Acked
  always (idle
    or (some w: Write | accept[w] or ack[w])
    or (some s: Server | replicate[s] or promote[s]))
}

assert Durable {
  always all w: Acked | always w in Primary.data
}
assert PrimaryIsUp { always Primary not in Down }

check Durable for 3 but 2 Write, 7 steps
check PrimaryIsUp for 3 but 2 Write, 7 steps
run survives { eventually (some Acked and some Down) } for 3 but 2 Write, 7 steps
