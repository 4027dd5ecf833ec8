sig Peer { link: set Peer }
one sig Seed in Peer {}
var sig Informed in Peer {}

fact Topology {
  link = ~link
  no iden & link
  Peer in Seed.*link
}

pred exchange[a, b: Peer] {
  b in a.link
  a in Informed => Informed' = Informed + b else Informed' = Informed
}

pred silent { Informed' = Informed }

fact Protocol {
  Informed = Seed
  always (silent or some a, b: Peer | exchange[a, b])
}

pred fair {
  always eventually some a, b: Peer | exchange[a, b]
}

assert Monotone { always Informed in Informed' }
assert Converges { fair implies eventually Informed = Peer }

check Monotone for 4 but 6 steps
check Converges for 4 but 6 steps
run { #Peer = 3 and fair } for 4 but 6 steps
