enum Temp { Cold, Comfy }

sig Zone { var temp: one Temp }
var sig Heating in Zone {}

pred coolDown[z: Zone] {
  z not in Heating and z.temp = Comfy
  temp' = temp ++ z->Cold
  Heating' = Heating
}

pred warmUp[z: Zone] {
  z in Heating and z.temp = Cold
  temp' = temp ++ z->Comfy
  Heating' = Heating
}

pred control {
  Heating' = temp.Cold
  temp' = temp
}

pred stutter { temp' = temp and Heating' = Heating }

fact system {
  no Heating
  always (control or stutter or some z: Zone | coolDown[z] or warmUp[z])
}

fact radiatorsWork {
  all z: Zone | always eventually (z not in Heating or z.temp = Comfy or warmUp[z])
}

fact controllerRuns { always eventually control }

assert recovers { all z: Zone | always (z.temp = Cold implies eventually z.temp = Comfy) }

check recovers for 2 but 8 steps
run cycle { some z: Zone | always eventually coolDown[z] } for 2 but 8 steps
