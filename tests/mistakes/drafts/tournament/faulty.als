sig Team {}
sig Match {
  home, away: one Team,
  winner: lone Team
}

fact WellFormed {
  all m: Match | m.home != m.away and m.winner in m.home + m.away
}

fact RoundRobin {
  all a, b: Team | one m: Match | m.home + m.away = a + b
}

pred league { #Team = 3 and some winner }
run league for 3
