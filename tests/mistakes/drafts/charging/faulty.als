module ev/charging

sig Car {}
sig Charger { var plugged: lone Car }
var sig Energised in Charger {}
var sig Authorised in Car {}

pred plugIn [c: Charger, v: Car] {
    no c.plugged and no plugged.v
    plugged' = plugged + c -> v
    Energised' = Energised
    Authorised' = Authorised
}

pred tapCard [c: Charger] {
    some c.plugged
    Authorised' = Authorised + c.plugged
    Energised' = Energised + c
    plugged' = plugged
}

pred powerOff [c: Charger] {
    Energised' = Energised - c
    Authorised' = Authorised
    plugged' = plugged
}

pred unplug [c: Charger] {
    some c.plugged
    plugged' = plugged - c -> Car
    Authorised' = Authorised - c.plugged
    Energised' = Energised
}

fact Sessions {
    no plugged and no Energised and no Authorised
    always some c: Charger |
        tapCard[c] or powerOff[c] or unplug[c] or (some v: Car | plugIn[c, v])
}

assert NoFreeRide { always Energised.plugged in Authorised }

check NoFreeRide for 2 but 8 steps
run FullSession { some c: Charger | eventually (tapCard[c] and eventually unplug[c]) } for 2 but 8 steps
