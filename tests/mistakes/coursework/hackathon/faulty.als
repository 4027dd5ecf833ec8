sig Username {}
sig Repo {}

abstract sig User { username: one Username }
sig Student extends User {}
sig Educator extends User {}

abstract sig Phase {}
one sig Registration, Ongoing, Consolidation, Closed extends Phase {}

sig Tournament {
	creator: one Educator,
	subscribers: set Student,
	battles: set Battle
}

sig Battle {
	phase: one Phase,
	teams: set Team,
	maxSize: one Int,
	winner: lone Team
} {
	maxSize > 0
	maxSize < 4
	winner in teams
}

sig Team {
	members: some Student,
	repo: one Repo,
	submissions: set Submission
}

sig Submission { score: one Int } { score >= 0 }

fact usernamesAreUnique {
	all disj a, b: User | a.username != b.username
}

fact ownership {
	all b: Battle | one battles.b
	all t: Team | one teams.t
	all s: Submission | one submissions.s
	all r: Repo | one repo.r
}

fact teamSize {
	all b: Battle, t: b.teams | #t.members <= b.maxSize
}

fact onlySubscribers {
	all t: Tournament | t.battles.teams.members in t.subscribers
}

fact oneTeamPerBattle {
	all b: Battle | all disj t1, t2: b.teams | no t1.members & t2.members
}

fact submissionsAfterStart {
	all b: Battle | some b.teams.submissions implies
		(b.phase = Ongoing or b.phase = Consolidation)
}

fact winnerAtTheEnd {
	all b: Battle | some b.winner iff b.phase = Closed
}

fact winnerHasBestScore {
	all b: Battle, w: b.winner | some s: w.submissions |
		all o: b.teams.submissions | s.score >= o.score
}

assert noWinnerWithoutCode {
	no b: Battle | some b.winner and no b.winner.submissions
}

pred world1 {
	#Tournament = 1
	#Team = 2
	#Submission = 2
}

pred world2 {
	#Battle = 2
	#Student = 3
	some b: Battle | b.phase = Closed and #b.teams = 2
}

run world1 for 4
run world2 for 4
check noWinnerWithoutCode for 4
