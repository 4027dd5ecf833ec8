/* Group stage of a football competition */

abstract sig Country {}
one sig Spain, Italy, England, Germany extends Country {}

abstract sig Role {}
one sig Keeper, Outfield extends Role {}

sig Player {
  role: one Role,
  shirt: one Int
} { shirt > 0 }

sig Club {
  country: one Country,
  squad: some Player,
  stadium: one Stadium
}

sig Stadium {}

sig Referee {
  nationality: one Country
}

sig Game {
  home: one Club,
  away: one Club,
  ref: one Referee,
  venue: one Stadium,
  homeLineup: set Player,
  awayLineup: set Player
}

fact everyPlayerHasClub {
  all p: Player | some c: Club | p in c.squad
  all c1, c2: Club | c1 != c2 => no (c1.squad & c2.squad)
}

fact differentShirts {
  all c: Club | all p1, p2: c.squad | p1 != p2 => p1.shirt != p2.shirt
}

fact notAgainstItself {
  all g: Game | g.home != g.away
}

fact playedAtHome {
  all g: Game | g.venue = g.home.stadium
}

fact neutralReferee {
  all g: Game | g.ref.nationality != g.home.country and g.ref.nationality != g.away.country
}

fact noRepeatedGames {
  no disj g1, g2: Game | g1.home = g2.home and g1.away = g2.away
}

pred validLineup[l: set Player, c: Club] {
  l in c.squad
  #l = 2
  one p: l | p.role = Keeper
}

fact lineups {
  all g: Game | validLineup[g.homeLineup, g.home] and validLineup[g.awayLineup, g.away]
}

fun onPitch[g: Game]: set Player {
  g.homeLineup + g.awayLineup
}

assert fourPlayers {
  all g: Game | #onPitch[g] = 4
}

assert everyHomeTeamHasKeeper {
  all g: Game | Keeper in g.home.squad.role
}

pred show {
  #Game = 2
}

run show for 3 but 5 Player
check fourPlayers for 3 but 5 Player
check everyHomeTeamHasKeeper for 3 but 5 Player
