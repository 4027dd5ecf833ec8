// The farmer, the wolf, the goat and the cabbage
open util/ordering[State]

abstract sig Thing { eats: set Thing }
one sig Farmer, Wolf, Goat, Cabbage extends Thing {}

enum Bank { Near, Far }

sig State { at: Thing -> one Bank }

fact appetites { eats = Wolf->Goat + Goat->Cabbage }

fun on[s: State, b: Bank]: set Thing { s.at.b }
fun boat[s: State]: Bank { s.at[Farmer] }

pred peaceful[group: set Thing] { no group.eats & group }

pred row[s, t: State, cargo: set Thing] {
  cargo in on[s, boat[s]] - Farmer
  t.at = s.at ++ (Farmer + cargo)->(Bank - boat[s])
}

fact start { on[first, Near] = Thing }

fact moves {
  all s: State - last |
    row[s, s.next, none] or some x: Thing | row[s, s.next, x]
}

fact nobodyGetsEaten {
  all s: State - first, b: Bank | peaceful[on[s, b]]
}

assert BoatHoldsTwo {
  all s: State - last | #{ x: Thing | s.at[x] != s.next.at[x] } <= 2
}

check BoatHoldsTwo for 8 State
run solved { on[last, Far] = Thing } for 8 State
