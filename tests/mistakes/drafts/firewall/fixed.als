enum Verdict { Allow, Deny }
sig Zone {}
sig Port {}

sig Rule {
    prio: Int,
    src: some Zone,
    ports: some Port,
    verdict: Verdict
}

one sig Default extends Rule {} {
    src = Zone
    ports = Port
    verdict = Deny
}

fact Table {
    all r: Rule | r.prio >= 0
    all r: Rule - Default | r.prio < Default.prio
    all disj a, b: Rule | a.prio != b.prio
}

fun matching[z: Zone, p: Port]: set Rule { src.z & ports.p }

fun winner[z: Zone, p: Port]: set Rule {
    let m = matching[z, p] | { r: m | no q: m | q.prio < r.prio }
}

assert Decided { all z: Zone, p: Port | some winner[z, p] }
assert Unambiguous { all z: Zone, p: Port | lone winner[z, p].verdict }

check Decided for 3
check Unambiguous for 3
run SomethingPasses { some z: Zone, p: Port | winner[z, p].verdict = Allow } for 3
