module dormitory

abstract sig Year {}
one sig Freshman, Sophomore, Senior extends Year {}

sig Student { year: one Year }

abstract sig Room { floor: one Floor }
sig Single extends Room {}
sig Double extends Room {}

sig Floor { tutor: one Student }

one sig Office {
	applicants: set Student,
	assigned: Student lone -> Room,
	waitingList: set Student
}

fun occupants[r: Room]: set Student {
	Office.assigned.r
}

fun roomOf[s: Student]: set Room {
	Office.assigned[s]
}

fun housed: set Student {
	occupants[Single] + occupants[Double]
}

fact onlyApplicants {
	housed in Office.applicants
	Office.waitingList = Office.applicants - housed
}

fact capacity {
	all r: Single | #occupants[r] <= 1
	all r: Double | #occupants[r] <= 2
}

fact freshmenShare {
	all s: Student | s.year = Freshman implies roomOf[s] in Double
}

fact tutors {
	all f: Floor | f.tutor.year = Senior and f in roomOf[f.tutor].floor
}

fact nobodyWaitsForEmptyDouble {
	some Office.waitingList implies all r: Double | some occupants[r]
}

assert tutorOfOneFloor {
	all disj f, g: Floor | f.tutor != g.tutor
}

assert waitingHaveNoRoom {
	all s: Office.waitingList | no roomOf[s]
}

pred show {
	#Floor = 2
	#Student = 4
	some Office.waitingList
}

run show for 4
check tutorOfOneFloor for 4
check waitingHaveNoRoom for 4
