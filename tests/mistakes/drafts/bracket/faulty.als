// Single-elimination cup
sig Team {}

sig Match {
  sides: set Team,
  winner: one sides,
  feeds: lone Match
}

one sig Final in Match {}

fact Shape {
  all m: Match | #m.sides = 2
  no Final.feeds
  all m: Match | Final in m.*feeds
  all m: Match | no feeds.m or (#feeds.m = 2 and m.sides = (feeds.m).winner)
}

fun openers: set Match { Match - Match.feeds }

fact EnterOnce { all t: Team | one openers & sides.t }

assert ChampionUnbeaten {
  all m: Match | Final.winner in m.sides implies m.winner = Final.winner
}

check ChampionUnbeaten for 4 Team, 3 Match
run FourTeams {} for exactly 4 Team, 3 Match
run EightTeams {} for exactly 8 Team, 6 Match, 5 Int
