sig Candidate {}
sig Voter {}
sig Ballot {
  voter: one Voter,
  choice: one Candidate
}

fact OneBallotEach { all v: Voter | lone voter.v }

fun supporters[c: Candidate]: set Voter { (choice.c).voter }

assert NoDoubleSupport { all disj a, b: Candidate | no supporters[a] & supporters[b] }
check NoDoubleSupport for 4
run { #Ballot > 2 and #Ballot.choice = 2 } for 4
