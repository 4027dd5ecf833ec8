// A one-lane bridge. `enter` forgets to look whether the bridge is free.
sig Car {}
var sig Waiting, Crossing in Car {}

pred arrive[c: Car] {
  c not in Waiting + Crossing
  Waiting' = Waiting + c
  Crossing' = Crossing
}

pred enter[c: Car] {
  c in Waiting
  Waiting' = Waiting - c
  Crossing' = Crossing + c
}

pred leave[c: Car] {
  c in Crossing
  Crossing' = Crossing - c
  Waiting' = Waiting
}

fact Traffic {
  no Waiting + Crossing
  always (some c: Car | arrive[c] or enter[c] or leave[c])
}

check OneAtATime { always lone Crossing } for 3 but 8 steps
