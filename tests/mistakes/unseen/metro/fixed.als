// Subway network

abstract sig Zone {}
one sig Centre, Suburb extends Zone {}

sig Station {
	zone: one Zone
}

sig Stop {
	station: one Station,
	following: lone Stop
}

abstract sig Line {
	stops: some Stop,
	origin: one Stop,
	terminus: one Stop
}
one sig Red extends Line {}
one sig Green extends Line {}

sig Train {
	line: one Line,
	position: one Stop,
	cars: one Int
} {
	cars > 1 && cars < 6
}

fun stationsOf[l: Line]: set Station {
	l.stops.station
}

pred isInterchange[s: Station] {
	s in stationsOf[Red] && s in stationsOf[Green]
}

fact stopInOneLine {
	all s: Stop | one l: Line | s in l.stops
}

fact lineIsConnected {
	all l: Line | l.stops = l.origin.*following
}

fact endsOfLine {
	all l: Line | l.terminus in l.stops && l.origin != l.terminus
}

fact noLoops {
	no s: Stop | s in s.^following
}

fact noDeadEnds {
	all l: Line | all s: l.stops - l.terminus | #s.following = 1
}

fact stationOncePerLine {
	all l: Line | all disj a, b: l.stops | a.station != b.station
}

fact everyStationServed {
	all s: Station | some station.s
}

fact interchangeInCentre {
	some s: Station | isInterchange[s]
	all s: Station | isInterchange[s] => s.zone = Centre
}

fact trainsOnTheirLine {
	all t: Train | t.position in t.line.stops
}

fact noCrash {
	all t1, t2: Train | t1.position = t2.position => t1 = t2
}

assert trainReachesTerminus {
	all t: Train | t.line.terminus in t.position.*following
}

pred show() {
	#Train = 2
}

check trainReachesTerminus for 5
run show for 5
