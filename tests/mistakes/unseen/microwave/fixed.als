enum Door { Open, Shut }
enum Power { Low, High }
one sig Oven {
  var door: one Door,
  var level: one Power
}
var lone sig Heating, TimerSet in Oven {}

pred openDoor {
  Oven.door = Shut and Oven.door' = Open
  no Heating'
  TimerSet' = TimerSet and level' = level
}

pred shutDoor {
  Oven.door = Open and Oven.door' = Shut
  Heating' = Heating and TimerSet' = TimerSet and level' = level
}

pred program[p: Power] {
  no Heating
  some TimerSet' and Oven.level' = p
  Heating' = Heating and door' = door
}

pred start {
  Oven.door = Shut and some TimerSet
  some Heating'
  TimerSet' = TimerSet and door' = door and level' = level
}

pred expire {
  some Heating
  no Heating' and no TimerSet'
  level' = level
  door' = door
}

pred idle { door' = door and level' = level and Heating' = Heating and TimerSet' = TimerSet }

fact { Oven.door = Shut and no Heating and no TimerSet }
fact { always (idle or openDoor or shutDoor or start or expire or some p: Power | program[p]) }

check Interlock { always (some Heating implies Oven.door = Shut) } for 8 steps
check PauseKeepsTimer {
  always (some Heating and Oven.door' = Open implies some TimerSet')
} for 8 steps
run Cook { eventually expire } for 8 steps
