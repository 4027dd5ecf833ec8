enum Pressure { Cabin, Vacuum }
abstract sig Door { side: one Pressure }
one sig Inner, Outer extends Door {}
var sig Opened in Door {}
one sig Chamber { var pressure: one Pressure }

fact { Inner.side = Cabin and Outer.side = Vacuum }

pred init {
  Opened = Inner
}

pred openDoor[d: Door] {
  d not in Opened
  Chamber.pressure = d.side
  Opened' = Opened + d
  pressure' = pressure
}

pred closeDoor[d: Door] {
  d in Opened
  Opened' = Opened - d
  pressure' = pressure
}

pred pump {
  no Opened
  Chamber.pressure' != Chamber.pressure
  Opened' = Opened
}

pred wait { Opened' = Opened and pressure' = pressure }

fact traces {
  init
  always (wait or pump or some d: Door | openDoor[d] or closeDoor[d])
}

assert NeverBothOpen { always lone Opened }
check NeverBothOpen for 8 steps
run spacewalk { eventually (Opened = Outer and eventually Opened = Inner) } for 8 steps
