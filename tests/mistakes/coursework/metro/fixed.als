module metro

abstract sig Bool {}
one sig Yes, No extends Bool {}

abstract sig FareZone {}
one sig Centre, Suburb extends FareZone {}

sig Station {
	neighbours: set Station,
	zone: one FareZone,
	accessible: one Bool
}

sig Line {
	stops: set Station,
	terminals: set Station
} {
	#terminals = 2
	terminals in stops
}

sig Train {
	line: one Line,
	at: lone Station
}

sig Pass { validIn: some FareZone }

sig Journey {
	entry: one Station,
	exit: one Station,
	pass: one Pass
}

fun interchanges: set Station {
	{ s: Station | #stops.s > 1 }
}

fact tracksGoBothWays {
	all a, b: Station | a in b.neighbours iff b in a.neighbours
}

fact noLoops {
	no s: Station | s in s.neighbours
}

fact linesAreConnected {
	all l: Line, s: l.stops | l.stops in s.*(l.stops <: neighbours :> l.stops)
}

fact terminalsAreEnds {
	all l: Line, t: l.terminals | lone t.neighbours & l.stops
}

fact trainsStayOnLine {
	all t: Train | t.at in t.line.stops
	no disj t, u: Train | some t.at and t.at = u.at and t.line = u.line
}

fact interchangesAccessible {
	all s: interchanges | s.accessible = Yes
}

fact validJourneys {
	all j: Journey | (j.entry + j.exit).zone in j.pass.validIn and j.exit in j.entry.*neighbours
}

assert terminalsReachEachOther {
	all l: Line | all disj a, b: l.terminals | b in a.^neighbours
}

pred show {}

pred network {
	#Line = 2
	#Train = 2
	one interchanges
}

run show for 3
run network for 4
check terminalsReachEachOther for 4
