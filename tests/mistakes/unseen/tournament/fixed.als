// Single-elimination bracket
sig Team {}

abstract sig Match {
  sides: set Team,
  winner: one Team
}
sig Opener extends Match {}
sig Later extends Match { feeders: set Match }
one sig Cup { final: one Match }

fun loser[m: Match]: set Team { m.sides - m.winner }

fact Matches {
  all m: Match | #m.sides = 2 and m.winner in m.sides
}

fact Bracket {
  Match = Cup.final.*feeders
  no m: Match | m in m.^feeders
  all m: Match | lone feeders.m
  all m: Later | #m.feeders = 2 and m.sides = m.feeders.winner
}

fact Draw {
  Team = Opener.sides
  all disj a, b: Opener | no a.sides & b.sides
}

assert ChampionUnbeaten {
  no m: Match | Cup.final.winner in loser[m]
}

assert EveryoneElseLoses {
  all t: Team - Cup.final.winner | some m: Match | t in loser[m]
}

check ChampionUnbeaten for 5 but 6 Team
check EveryoneElseLoses for 5 but 6 Team
run Semis { #Match = 3 } for 3 but 4 Team
