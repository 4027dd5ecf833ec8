open util/ordering[Floor]
sig Floor {}
enum Door { Open, Closed }
one sig Cabin {
  var at: one Floor,
  var door: one Door,
  var calls: set Floor
}

pred call[f: Floor] {
  Cabin.calls' = Cabin.calls + f
  Cabin.at' = Cabin.at
  Cabin.door' = Cabin.door
}

pred move {
  Cabin.door = Closed
  Cabin.at' in Cabin.at.(next + prev)
  Cabin.door' = Cabin.door
  Cabin.calls' = Cabin.calls
}

pred openDoor {
  Cabin.door = Closed
  Cabin.at in Cabin.calls
  Cabin.door' = Open
  Cabin.calls' = Cabin.calls - Cabin.at
  Cabin.at' = Cabin.at
}

pred closeDoor {
  Cabin.door = Open
  Cabin.door' = Closed
  Cabin.at' = Cabin.at
  Cabin.calls' = Cabin.calls
}

fact Behaviour {
  Cabin.at = first and Cabin.door = Closed and no Cabin.calls
  always (move or openDoor or closeDoor or some f: Floor | call[f])
}

assert NoJumps { always Cabin.at' in Cabin.at.(iden + next + prev) }
check NoJumps for 4 but 6 steps
run { eventually (Cabin.at = last and Cabin.door = Open) } for 3 but 8 steps
