open util/ordering[Time]

sig Time {}
enum Level { Low, High }

abstract sig Gate {}
one sig Upper, Lower extends Gate {}

one sig Chamber {
	water: Level one -> Time,
	opened: Gate -> Time
}

pred init[t: Time] {
	Chamber.water.t = Low
	no Chamber.opened.t
}

pred openUpper[t, t2: Time] {
	Chamber.water.t = High
	Chamber.opened.t2 = Chamber.opened.t + Upper
	Chamber.water.t2 = Chamber.water.t
}

pred openLower[t, t2: Time] {
	Chamber.opened.t2 = Chamber.opened.t + Lower
	Chamber.water.t2 = Chamber.water.t
}

pred shut[g: Gate, t, t2: Time] {
	g in Chamber.opened.t
	Chamber.opened.t2 = Chamber.opened.t - g
	Chamber.water.t2 = Chamber.water.t
}

pred sluice[t, t2: Time] {
	no Chamber.opened.t
	Chamber.water.t2 != Chamber.water.t
	Chamber.opened.t2 = Chamber.opened.t
}

fact Traces {
	init[first]
	all t: Time - last | let t2 = t.next |
		openUpper[t, t2] || openLower[t, t2] || sluice[t, t2] || (some g: Gate | shut[g, t, t2])
}

assert NoThroughFlow { all t: Time | lone Chamber.opened.t }
check NoThroughFlow for 7 Time

pred passage { some t: Time | Lower in Chamber.opened.t && Upper in Chamber.opened.(t.nexts) }
run passage for 7 Time
