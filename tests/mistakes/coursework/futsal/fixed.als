module futsal

abstract sig Position {}
one sig Goalkeeper, Defender, Winger, Pivot extends Position {}

sig Player {
	position: one Position,
	shirt: one Int
} {
	shirt >= 1
	shirt <= 12
}

sig Coach {}
sig Referee {}

sig Team {
	coach: one Coach,
	roster: some Player,
	captain: one Player
}

sig Match {
	home: one Team,
	away: one Team,
	referee: one Referee,
	scorers: set Player,
	sentOff: set Player
}

fun onPitch[m: Match]: set Player {
	(m.home + m.away).roster
}

fact playerInOneTeam {
	all p: Player | one t: Team | p in t.roster
}

fact coachOfOneTeam {
	all disj a, b: Team | a.coach != b.coach
}

fact captainInRoster {
	all t: Team | t.captain in t.roster
}

fact shirts {
	all t: Team | no disj p, q: t.roster | p.shirt = q.shirt
	all p: Player | p.shirt = 1 implies p.position = Goalkeeper
}

fact oneGoalkeeper {
	all t: Team | one p: t.roster | p.position = Goalkeeper
}

fact matches {
	all m: Match | m.home != m.away and m.scorers + m.sentOff in onPitch[m]
	no disj m, n: Match | m.home = n.home and m.away = n.away
}

assert twoGoalkeepersPerMatch {
	all m: Match | #(onPitch[m] & position.Goalkeeper) = 2
}

pred show {}

pred derby {
	#Team = 2
	#Match = 2
	#Player = 4
}

run show for 4 but 5 Int
run derby for 4 but 5 Int
check twoGoalkeepersPerMatch for 4 but 5 Int
