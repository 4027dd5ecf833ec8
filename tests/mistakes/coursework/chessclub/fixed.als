module chessClub

abstract sig Result {}
one sig WhiteWins, BlackWins, Draw extends Result {}

abstract sig Person {}
sig Player extends Person { club: one Club }
sig Arbiter extends Person { supervises: set Game }

sig Club { captain: one Player }

sig Board {}

sig Round { games: some Game }

sig Game {
	white: one Player,
	black: one Player,
	board: one Board,
	result: lone Result
}

fun players[g: Game]: set Player { g.white + g.black }

fun wins[p: Player]: set Game {
	(white.p & result.WhiteWins) + (black.p & result.BlackWins)
}

fact captainIsMember {
	all c: Club | c.captain.club = c
}

fact opponents {
	all g: Game | g.white != g.black and g.white.club != g.black.club
}

fact gameInOneRound {
	all g: Game | one r: Round | g in r.games
}

fact simultaneousGames {
	all r: Round | all disj g, h: r.games {
		no players[g] & players[h]
		g.board != h.board
	}
}

// every game has its arbiter
fact gamesAreSupervised {
	all g: Game | one a: Arbiter | g in a.supervises
}

fact arbiterWatchesOneBoard {
	all a: Arbiter, r: Round | lone a.supervises & r.games
}

fact noRematch {
	no disj g, h: Game | g.white = h.white and g.black = h.black
}

assert oneWinnerPerGame {
	all disj p, q: Player | no wins[p] & wins[q]
}

pred smallMatch {
	#Player = 2
	#Game = 2
}

pred tournament {
	#Player = 4
	#Round = 2
	#Game = 3
}

run smallMatch for 4
run tournament for 4 but 6 Person
check oneWinnerPerGame for 4
