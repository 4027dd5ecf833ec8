sig Rack {}

sig Device { rack: one Rack }

sig Socket { on: one Device }

sig Cable {}

one sig Site {
    plugged: Cable -> Socket
}

fun ends[c: Cable]: set Socket { Site.plugged[c] }

fun peer[s: Socket]: set Socket { ends[Site.plugged.s] - s }

fact Wiring {
    all c: Cable | no ends[c] or #ends[c] = 2
    all c: Cable | all disj a, b: ends[c] | a.on != b.on
}

assert PointToPoint { all s: Socket | lone peer[s] }

assert PeersAgree { all a, b: Socket | a in peer[b] iff b in peer[a] }

check PointToPoint for 5
check PeersAgree for 5
run CrossRack { some s: Socket | some peer[s] and peer[s].on.rack != s.on.rack } for 4
