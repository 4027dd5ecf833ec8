open util/ordering[Time]
sig Time {}

sig Aircraft {}
sig Vehicle {}
sig Runway {
    landing: Aircraft -> Time,
    crossing: Vehicle -> Time
}

pred clearToLand[a: Aircraft, r: Runway, now, nxt: Time] {
    no landing.now.a
    no r.landing.now
    no r.crossing.now
    landing.nxt = landing.now + r -> a
    crossing.nxt = crossing.now
}

pred clearToCross[v: Vehicle, r: Runway, now, nxt: Time] {
    no crossing.now.v
    crossing.nxt = crossing.now + r -> v
    landing.nxt = landing.now
}

pred vacate[x: Aircraft + Vehicle, r: Runway, now, nxt: Time] {
    x in r.(landing + crossing).now
    landing.nxt = landing.now - r -> x
    crossing.nxt = crossing.now - r -> x
}

fact Tower {
    no (landing + crossing).first
    all now: Time - last | some r: Runway {
        (some a: Aircraft | clearToLand[a, r, now, now.next]) or
        (some v: Vehicle | clearToCross[v, r, now, now.next]) or
        (some x: Aircraft + Vehicle | vacate[x, r, now, now.next])
    }
}

assert OneLanding { all t: Time, r: Runway | lone r.landing.t }
assert NoIncursion { all t: Time, r: Runway | no r.landing.t or no r.crossing.t }

check OneLanding for 3 but 5 Time
check NoIncursion for 3 but 5 Time
run { some landing and some crossing } for 2 but 5 Time
