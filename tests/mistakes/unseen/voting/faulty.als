// Student council election

sig Faculty {}

sig Student {
  faculty: one Faculty,
  year: one Int
} {
  year >= 1 and year <= 5
}

sig Candidate in Student {}

sig Box {
  location: one Faculty,
  signed: set Student,
  ballots: set Ballot
}

sig Ballot {}

sig ValidBallot extends Ballot {
  choice: one Student
}
sig BlankBallot extends Ballot {}
sig SpoiledBallot extends Ballot {}

one sig Result {
  winner: lone Student,
  turnout: one Int,
  discarded: one Int
}

fun votesFor[c: Student]: Int {
  #choice.c
}

pred beatsEverybody[c: Student] {
  c in Candidate
  votesFor[c] > 0
  all d: Candidate - c | votesFor[c] > votesFor[d]
}

fact OneBoxPerFaculty {
  all f: Faculty | one b: Box | b.location = f
}

fact VoteInOwnFaculty {
  all b: Box | all s: b.signed | s.faculty = b.location
}

fact BallotInOneBox {
  all x: Ballot | #ballots.x = 1
}

fact SignaturesMatch {
  all b: Box | #b.signed = #b.ballots
}

fact OnlyCandidatesGetVotes {
  all v: ValidBallot | v.choice in Candidate
}

fact NoFreshmen {
  no c: Candidate | c.year = 1
}

fact Counting {
  Result.turnout = #Box.signed
  Result.discarded = #(BlankBallot + SpoiledBallot)
  all s: Student | s = Result.winner iff beatsEverybody[s]
}

assert NobodyVotesTwice {
  all s: Student | lone signed.s
}

assert TotalsAddUp {
  Result.turnout = add[#ValidBallot, Result.discarded]
}

pred show {
  #Candidate = 2
  some Result.winner
  some BlankBallot
}

run show for 4
check NobodyVotesTwice for 4
check TotalsAddUp for 4
