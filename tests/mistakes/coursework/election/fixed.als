open util/ordering[Time]

sig Time {}

abstract sig Stage {}
one sig Setup, Voting, Counting extends Stage {}

sig Citizen {}
sig Candidate in Citizen {}

sig Ballot { choice: lone Candidate }

one sig Poll {
	stage: Stage one -> Time,
	registered: Citizen -> Time,
	voted: Citizen -> Time,
	box: Ballot -> Time
}

fact atLeastTwoCandidates { #Candidate >= 2 }

pred sameRegistered[t, u: Time] { Poll.registered.u = Poll.registered.t }
pred sameVoted[t, u: Time] { Poll.voted.u = Poll.voted.t }
pred sameBox[t, u: Time] { Poll.box.u = Poll.box.t }
pred sameStage[t, u: Time] { Poll.stage.u = Poll.stage.t }

pred init[t: Time] {
	Poll.stage.t = Setup
	no Poll.registered.t
	no Poll.voted.t
	no Poll.box.t
}

pred register[c: Citizen, t, u: Time] {
	Poll.stage.t = Setup
	Poll.registered.u = Poll.registered.t + c
	sameVoted[t, u]
	sameBox[t, u]
	sameStage[t, u]
}

pred openPoll[t, u: Time] {
	Poll.stage.t = Setup
	Poll.stage.u = Voting
	sameRegistered[t, u]
	sameVoted[t, u]
	sameBox[t, u]
}

pred vote[c: Citizen, b: Ballot, t, u: Time] {
	Poll.stage.t = Voting
	c in Poll.registered.t - Poll.voted.t
	b not in Poll.box.t
	Poll.voted.u = Poll.voted.t + c
	Poll.box.u = Poll.box.t + b
	sameRegistered[t, u]
	sameStage[t, u]
}

pred closePoll[t, u: Time] {
	Poll.stage.t = Voting
	Poll.stage.u = Counting
	sameRegistered[t, u]
	sameVoted[t, u]
	sameBox[t, u]
}

fact traces {
	init[first]
	all t: Time - last | let u = next[t] {
		openPoll[t, u] or closePoll[t, u] or
		(some c: Citizen | register[c, t, u] or some b: Ballot | vote[c, b, t, u])
	}
}

assert onlyRegisteredVote {
	all t: Time | Poll.voted.t in Poll.registered.t
}

assert oneBallotPerVoter {
	all t: Time | #Poll.box.t = #Poll.voted.t
}

pred fullElection {
	Poll.stage.last = Counting
	some Poll.voted.last
}

run fullElection for 3 but 6 Time
check onlyRegisteredVote for 3 but 6 Time
check oneBallotPerVoter for 3 but 6 Time
