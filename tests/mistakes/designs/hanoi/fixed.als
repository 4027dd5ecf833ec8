open util/ordering[State] as S
open util/ordering[Disc] as D

sig Disc {}
abstract sig Peg {}
one sig Left, Middle, Right extends Peg {}
sig State { on: Disc -> one Peg }

fun stack[s: State, p: Peg]: set Disc { s.on.p }
fun top[s: State, p: Peg]: lone Disc { D/min[stack[s, p]] }

pred move[s, t: State, from, to: Peg] {
  from != to
  some stack[s, from]
  let d = top[s, from] {
    all e: stack[s, to] | D/lt[d, e]
    t.on = s.on ++ d->to
  }
}

fact start { stack[S/first, Left] = Disc }

fact moves {
  all s: State - S/last | some from, to: Peg | move[s, S/next[s], from, to]
}

pred solved { stack[S/last, Right] = Disc }

assert OneDiscAtATime {
  all s: State - S/last | one S/next[s].on - s.on
}

check OneDiscAtATime for 3 Disc, 8 State
run solved for 3 Disc, 8 State
