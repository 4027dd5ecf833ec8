// Push gossip over a fixed overlay
sig Rumour { origin: one Node }

sig Node {
  peers: some Node,
  var knows: set Rumour
}

fact overlay {
  peers = ~peers
  no peers & iden
  all n: Node | Node in n.*peers
}

one sig Net { var exchange: Node -> Node }

pred push[a, b: Node] {
  b in a.peers
  knows' = knows + b->a.knows
  Net.exchange = a->b
}

pred silence {
  knows' = knows
  no Net.exchange
}

fact spread {
  knows = ~origin
  always (silence or some a, b: Node | push[a, b])
}

pred fair {
  all a: Node | always eventually some b: a.peers | push[a, b]
}

assert Converges { fair implies eventually always knows = Node->Rumour }
assert NeverForgets { always knows in knows' }

check Converges for 3 but 2 Rumour, 8 steps
check NeverForgets for 3 but 2 Rumour, 8 steps
run line { fair and some Rumour and some n: Node | Node - n != n.peers } for 3 but 2 Rumour, 8 steps
