// Two-phase commit
enum Outcome { Commit, Abort }
sig Participant { var result: lone Outcome }
var sig Yes, No in Participant {}
one sig Coordinator {
  var heard: set Participant,
  var decision: lone Outcome
}

pred sameVotes { Yes' = Yes and No' = No }
pred sameCoordinator { heard' = heard and decision' = decision }

pred voteYes[p: Participant] {
  p not in Yes + No
  Yes' = Yes + p and No' = No
  result' = result and sameCoordinator
}

pred voteNo[p: Participant] {
  p not in Yes + No
  No' = No + p and Yes' = Yes
  result' = result ++ p->Abort and sameCoordinator
}

pred receive[p: Participant] {
  p in Yes + No
  Coordinator.heard' = Coordinator.heard + p
  decision' = decision and result' = result and sameVotes
}

pred decide {
  no decision and some heard
  Coordinator.decision' = (Participant in Coordinator.heard & Yes implies Commit else Abort)
  heard' = heard and result' = result and sameVotes
}

pred learn[p: Participant] {
  some decision and no p.result
  result' = result + p->Coordinator.decision
  sameVotes and sameCoordinator
}

pred stutter { result' = result and sameVotes and sameCoordinator }

fact protocol {
  no Yes + No and no result and no heard and no decision
  always (stutter or decide or some p: Participant | voteYes[p] or voteNo[p] or receive[p] or learn[p])
}

assert Agreement { always lone Participant.result }
check Agreement for 3 but 7 steps
run success { eventually result = Participant->Commit } for exactly 2 Participant, 9 steps
