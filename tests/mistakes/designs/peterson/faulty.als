// Peterson's mutual exclusion algorithm
enum Label { Think, Yield, Spin, Critical }

abstract sig Proc { var pc: one Label }
one sig P0, P1 extends Proc {}

var sig Flag in Proc {}
one sig Shared { var turn: one Proc }

fun rival[p: Proc]: Proc { Proc - p }
pred goto[p: Proc, src, dst: Label] { p.pc = src and pc' = pc ++ p->dst }

pred raise[p: Proc] {
  goto[p, Think, Yield]
  Flag' = Flag + p
  turn' = turn
}

pred setTurn[p: Proc] {
  goto[p, Yield, Spin]
  Shared.turn' = p
  Flag' = Flag
}

pred poll[p: Proc] {
  (rival[p] not in Flag or Shared.turn = p)
    implies goto[p, Spin, Critical]
    else goto[p, Spin, Spin]
  Flag' = Flag
  turn' = turn
}

pred leave[p: Proc] {
  goto[p, Critical, Think]
  Flag' = Flag - p
  turn' = turn
}

pred moves[p: Proc] { raise[p] or setTurn[p] or poll[p] or leave[p] }

fact program {
  Proc.pc = Think and no Flag
  always some p: Proc | moves[p]
}

pred fairScheduler { all p: Proc | always eventually moves[p] }

assert Mutex { always lone pc.Critical }
assert NoStarvation {
  fairScheduler implies all p: Proc | always (p.pc = Spin implies eventually p.pc = Critical)
}

check Mutex for 10 steps
check NoStarvation for 10 steps
run contention { eventually Proc.pc = Spin } for 10 steps
