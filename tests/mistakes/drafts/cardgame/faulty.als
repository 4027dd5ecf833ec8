open util/ordering[Turn]

sig Card {}
abstract sig Player {}
one sig North, South extends Player {}

sig Turn {
	deck, pile: set Card,
	hand: Player -> Card,
	toMove: one Player
}

pred draw[t, u: Turn] {
	some c: t.deck {
		u.deck = t.deck - c
		u.hand = t.hand + t.toMove -> c
	}
	u.pile = t.pile
}

pred discard[t, u: Turn] {
	some c: t.hand[t.toMove] {
		u.hand = t.hand - t.toMove -> c
		u.pile = t.pile + c
	}
}

fact Game {
	first.deck = Card
	no first.pile
	no first.hand
	all t: Turn - last {
		draw[t, t.next] or discard[t, t.next]
		t.next.toMove != t.toMove
	}
}

assert NoCardVanishes { all t: Turn | Card = t.deck + t.pile + t.hand[Player] }
assert HandsDisjoint { all t: Turn | no t.hand[North] & t.hand[South] }

check NoCardVanishes for 4 Card, 6 Turn
check HandsDisjoint for 4 Card, 6 Turn
run { #last.pile = 2 } for 4 Card, 6 Turn
