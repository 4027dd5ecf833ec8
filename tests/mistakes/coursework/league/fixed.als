// Amateur futsal league

abstract sig Role {}
one sig Goalkeeper extends Role {}
one sig Defender extends Role {}
one sig Striker extends Role {}

sig Player {
	role: Role,
	number: Int
} {
	number > 0
}

sig Coach {}
sig Referee {}
sig Stadium {}

sig Team {
	coach: Coach,
	players: set Player,
	captain: Player,
	stadium: Stadium
}

sig Match {
	home: Team,
	away: Team,
	referee: Referee,
	venue: Stadium,
	homeGoals: Int,
	awayGoals: Int
} {
	home != away
	homeGoals >= 0
	awayGoals >= 0
}

fun keepers[t: Team]: set Player {
	{ p: t.players | p.role = Goalkeeper }
}

fun outfield[t: Team]: set Player {
	t.players - keepers[t]
}

fun winner[m: Match]: lone Team {
	m.homeGoals > m.awayGoals => m.home
	else m.awayGoals > m.homeGoals => m.away
	else none
}

fact playerInOneTeam {
	all p: Player | one t: Team | p in t.players
}

fact coachInOneTeam {
	all c: Coach | one t: Team | t.coach = c
}

fact lineUp {
	all t: Team | #keepers[t] = 1
	all t: Team | #outfield[t] >= 2
}

fact captainPlays {
	all t: Team | t.captain in t.players
}

fact shirtNumbers {
	all t: Team | all disj p1, p2: t.players | p1.number != p2.number
}

fact playedAtHome {
	all m: Match | m.venue = m.home.stadium
}

fact noRepeatedMatch {
	no disj m1, m2: Match | m1.home = m2.home and m1.away = m2.away
}

assert differentCaptains {
	all m: Match | m.home.captain != m.away.captain
}

pred show {
	#Team = 2
	some m: Match | winner[m] = m.away
}

run show for 3 but 6 Player
check differentCaptains for 3 but 6 Player
