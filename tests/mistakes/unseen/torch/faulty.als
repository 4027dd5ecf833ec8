// Bridge and torch: at most two cross at a time and they need the torch
open util/ordering[Step]

abstract sig Person { pace: one Int }
one sig Ann, Bob, Cat extends Person {}
fact { pace = Ann->1 + Bob->2 + Cat->4 }

enum Bank { Near, Far }

sig Step {
  side: Person -> one Bank,
  torch: one Bank,
  clock: one Int
}

pred cross[s, t: Step, party: set Person] {
  party in s.side.(s.torch)
  #party = 2
  t.torch != s.torch
  t.side = s.side ++ party -> t.torch
  t.clock = plus[s.clock, max[party.pace]]
}

fact Start {
  first.side = Person -> Near
  first.torch = Near
  first.clock = 0
}

fact Moves {
  all s: Step - last | cross[s, s.next, (s.side - s.next.side).Bank]
}

assert TorchIsAttended { all s: Step | some s.side.(s.torch) }
check TorchIsAttended for 4 Step, 5 Int

run Solve { last.side = Person -> Far and last.clock =< 7 } for 4 Step, 5 Int
