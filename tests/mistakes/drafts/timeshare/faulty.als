open util/ordering[State]

sig Owner {}
sig Week {}

sig State {
  holder: Week -> one Owner,
  offered: set Week
}

pred offer[s, t: State, w: Week] {
  w not in s.offered
  t.offered = s.offered + w
  t.holder = s.holder
}

pred swap[s, t: State, a, b: Week] {
  a + b in s.offered
  s.holder[a] != s.holder[b]
  t.holder = s.holder ++ (a -> s.holder[b] + b -> s.holder[a])
  t.offered = s.offered - a - b
}

fact Exchange {
  no first.offered
  all s: State | some a, b: Week | offer[s, s.next, a] or swap[s, s.next, a, b]
}

assert SharesKept {
  all s: State, o: Owner | #s.holder.o = #first.holder.o
}

check SharesKept for 3 but 5 State
run SwapHappens { last.holder != first.holder } for 3 but 5 State
