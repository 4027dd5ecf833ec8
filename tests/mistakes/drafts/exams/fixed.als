sig Slot {}
sig Room {}
sig Staff {}
sig Student { takes: set Exam }

sig Exam {
	slot: Slot,
	room: Room,
	setter: Staff,
	invigilators: some Staff
} {
	setter not in invigilators
}

pred concurrent[a, b: Exam] { a != b and a.slot = b.slot }

fact noClashes {
	all a, b: Exam | concurrent[a, b] implies {
		a.room != b.room
		no takes.a & takes.b
		no a.invigilators & b.invigilators
	}
}

fun whereIs[p: Staff + Student, t: Slot]: set Room {
	((p.takes + invigilators.p) & slot.t).room
}

assert nobodyInTwoRooms {
	all p: Staff + Student, t: Slot | lone whereIs[p, t]
}

check nobodyInTwoRooms for 4
run busyMorning { some a, b: Exam | concurrent[a, b] and some takes.a } for 4
