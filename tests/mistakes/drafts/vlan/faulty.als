sig Vlan {}

sig Switch {}

sig Trunk {
    ends: set Switch,
    allowed: some Vlan
} { #ends = 2 }

sig Host {
    uplink: one Switch,
    vlan: one Vlan
}

fun hops[v: Vlan]: Switch -> Switch {
    { a, b: Switch | some t: allowed.v | t.ends = a + b }
}

pred talks[a, b: Host] {
    a.vlan = b.vlan && b.uplink in a.uplink.*(hops[a.vlan])
}

// the campus is cabled as one network
fact Cabling { all s: Switch | Switch in s.*(~ends.ends) }

assert Symmetric { all a, b: Host | talks[a, b] => talks[b, a] }

assert SameVlanReachable {
    all a, b: Host | a.vlan = b.vlan => talks[a, b]
}

check Symmetric for 4
check SameVlanReachable for 4
run { some a, b: Host | a.uplink != b.uplink && talks[a, b] } for 4
