open util/ordering[Floor]

sig Floor {}

abstract sig Door {}
one sig Open, Closed extends Door {}

one sig Lift {
	var at: one Floor,
	var door: one Door,
	var calls: set Floor
}

pred init {
	Lift.at = first
	Lift.door = Closed
	no Lift.calls
}

pred press[f: Floor] {
	f not in Lift.calls
	Lift.calls' = Lift.calls + f
	at' = at
	door' = door
}

pred goUp {
	Lift.door = Closed
	some Lift.calls & nexts[Lift.at]
	Lift.at' = next[Lift.at]
	door' = door
	calls' = calls
}

pred goDown {
	Lift.door = Closed
	some Lift.calls & prevs[Lift.at]
	Lift.at' = prev[Lift.at]
	door' = door
	calls' = calls
}

pred openDoor {
	Lift.door = Closed
	Lift.at in Lift.calls
	Lift.door' = Open
	Lift.calls' = Lift.calls - Lift.at
	at' = at
}

pred closeDoor {
	Lift.door = Open
	Lift.door' = Closed
	at' = at
	calls' = calls
}

pred idle {
	at' = at and door' = door and calls' = calls
}

fact behaviour {
	init
	always (
		(some f: Floor | press[f])
		or goUp
		or goDown
		or openDoor
		or closeDoor
		or idle
	)
}

assert neverMovesOpen {
	always (Lift.door = Open implies Lift.at' = Lift.at)
}

pred reachTop {
	eventually Lift.at = last
}

pred twoStops {
	some disj a, b: Floor {
		eventually (Lift.at = a and Lift.door = Open)
		eventually (Lift.at = b and Lift.door = Open)
	}
}

check neverMovesOpen for 3 but 8 steps
run reachTop for 3 but 8 steps
run twoStops for 3 but 8 steps
