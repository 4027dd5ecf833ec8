// Single-elimination tournament
sig Team {}
abstract sig Match {
  teams: set Team,
  winner: one Team
}
sig Opener extends Match {}
sig Later extends Match { feeders: set Match }
one sig Final in Match {}

fun loser[m: Match]: set Team { m.teams - m.winner }

fact twoSides {
  all m: Match | #m.teams = 2 and m.winner in m.teams
}

fact tree {
  all m: Later | #m.feeders = 2
  all m: Match | lone feeders.m
  no feeders.Final
  Match = Final.*feeders
}

fact advancement {
  all m: Later | m.teams = m.feeders.winner
}

fact entry {
  Team = Opener.teams
  all disj a, b: Opener | no a.teams & b.teams
}

assert ChampionUnbeaten { no m: Match | Final.winner in loser[m] }
assert OthersLose { all t: Team - Final.winner | some m: Match | t in loser[m] }

check ChampionUnbeaten for 5
check OthersLose for 5
run semifinals { #Team = 4 and some Later } for 5
