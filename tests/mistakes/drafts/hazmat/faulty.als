module hazmat

sig Chemical { reactsWith: set Chemical }
sig Drum { contents: Chemical }
sig Bay {}

fact { reactsWith = ~reactsWith and no iden & reactsWith }

sig Store { at: Drum -> lone Bay }

fun chemicalsIn[s: Store, b: Bay]: set Chemical { (s.at.b).contents }

pred segregated[s: Store] {
    all b: Bay | no chemicalsIn[s, b] & chemicalsIn[s, b].reactsWith
}

pred receive[s, t: Store, d: Drum, b: Bay] {
    no s.at[d]
    no d.contents.reactsWith & chemicalsIn[s, b]
    t.at = s.at + d -> b
}

pred move[s, t: Store, d: Drum, dest: Bay] {
    some s.at[d]
    s.at[d] != dest
    t.at = s.at ++ d -> dest
}

assert ReceiveOk {
    all s, t: Store, d: Drum, b: Bay | segregated[s] and receive[s, t, d, b] implies segregated[t]
}
assert MoveOk {
    all s, t: Store, d: Drum, b: Bay | segregated[s] and move[s, t, d, b] implies segregated[t]
}

check ReceiveOk for 4 but 2 Store
check MoveOk for 4 but 2 Store
run move for 3 but 2 Store
