sig Sensor {}
var sig Tripped, Armed in Sensor {}
one sig Panel { var ringing: set Sensor }

fact Initially {
  no Tripped
  no Armed
}

pred arm[s: Sensor] {
  Armed' = Armed + s
  Tripped' = Tripped
  ringing' = ringing
}

pred trip[s: Sensor] {
  s in Armed
  Tripped' = Tripped + s
  Armed' = Armed
  ringing' = ringing
}

pred ring[s: Sensor] {
  s in Tripped
  Panel.ringing' = Panel.ringing + s
  Tripped' = Tripped
  Armed' = Armed
}

pred reset {
  no Tripped' and no ringing' and Armed' = Armed
}

fact Behaviour { always (reset or some s: Sensor | arm[s] or trip[s] or ring[s]) }

assert NoFalseAlarm { always all s: Panel.ringing | once s in Tripped }
check NoFalseAlarm for 3 but 6 steps
