module gym

abstract sig Level {}
one sig Beginner, Advanced extends Level {}

sig Trainer {}

sig Course {
	trainer: one Trainer,
	level: one Level,
	places: one Int
} {
	places > 0
	places < 4
}

sig Member { skill: one Level }

sig GymState {
	booked: Member -> Course,
	credits: Member -> Int
}

fact trainersNotOverloaded {
	all t: Trainer | #trainer.t <= 2
}

pred wellFormed[g: GymState] {
	all m: Member | one g.credits[m] and g.credits[m] >= 0
	all c: Course | #g.booked.c <= c.places
	all m: Member, c: g.booked[m] | c.level = Advanced implies m.skill = Advanced
}

pred book[pre, post: GymState, m: Member, c: Course] {
	c not in pre.booked[m]
	pre.credits[m] > 0
	#pre.booked.c < c.places
	c.level = Advanced implies m.skill = Advanced
	post.booked = pre.booked + m -> c
	post.credits = pre.credits ++ m -> (pre.credits[m] - 1)
}

pred cancel[pre, post: GymState, m: Member, c: Course] {
	c in pre.booked[m]
	pre.credits[m] < 7
	post.booked = pre.booked - m -> c
	post.credits = pre.credits ++ m -> (pre.credits[m] + 1)
}

assert bookPreserves {
	all a, b: GymState, m: Member, c: Course |
		wellFormed[a] and book[a, b, m, c] implies wellFormed[b]
}

assert cancelPreserves {
	all a, b: GymState, m: Member, c: Course |
		wellFormed[a] and cancel[a, b, m, c] implies wellFormed[b]
}

assert cancelUndoesBook {
	all a, b, d: GymState, m: Member, c: Course |
		wellFormed[a] and book[a, b, m, c] and cancel[b, d, m, c]
			implies a.booked = d.booked
}

pred show {
	#Member = 2
	all g: GymState | wellFormed[g]
	some booked
}

run show for 3
check bookPreserves for 2
check cancelPreserves for 2
check cancelUndoesBook for 2 but 3 GymState
