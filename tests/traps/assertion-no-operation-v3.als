// expect: first assertion
// Two clocks agree only after they were synchronised.
sig Tick {}
sig Clock { shows: one Tick }
fact { some Clock }
assert InStep { no a, b: Clock | a.shows != b.shows }
check InStep for 4
