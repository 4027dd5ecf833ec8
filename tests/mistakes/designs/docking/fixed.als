open util/ordering[State]
open util/ordering[Depth] as D

sig Depth {}
sig Ship { draught: one Depth }
sig Berth { depth: one Depth }
sig State {
  anchored: set Ship,
  moored: Ship -> lone Berth
}

pred arrive[s, t: State, x: Ship] {
  x not in s.anchored + s.moored.Berth
  t.anchored = s.anchored + x
  t.moored = s.moored
}

pred moor[s, t: State, x: Ship, b: Berth] {
  x in s.anchored
  no s.moored.b
  D/lt[x.draught, b.depth]
  t.anchored = s.anchored - x
  t.moored = s.moored + x->b
}

pred shift[s, t: State, x: Ship, b: Berth] {
  some s.moored[x]
  no s.moored.b
  D/lt[x.draught, b.depth]
  t.anchored = s.anchored
  t.moored = s.moored ++ x->b
}

pred depart[s, t: State, x: Ship] {
  some s.moored[x]
  t.moored = s.moored - x->Berth
  t.anchored = s.anchored
}

fact traces {
  no first.anchored and no first.moored
  all s: State - last | let t = s.next | some x: Ship |
    arrive[s, t, x] or depart[s, t, x] or some b: Berth | moor[s, t, x, b] or shift[s, t, x, b]
}

assert OneShipPerBerth { all s: State, b: Berth | lone s.moored.b }
assert NeverAground { all s: State, b: Berth, x: s.moored.b | D/gt[b.depth, x.draught] }

check OneShipPerBerth for 3 but 6 State
check NeverAground for 3 but 6 State
run busy { #last.moored = 2 } for 3 but 6 State
