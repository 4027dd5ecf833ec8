// Travel-aware calendar

sig Place {}

abstract sig Transport {}
one sig Foot, Bike, Car, Metro extends Transport {}

sig User {
	calendar: one Calendar,
	allowed: some Transport
}

sig Calendar { meetings: set Meeting }

sig Meeting {
	place: one Place,
	start: one Int,
	end: one Int,
	following: lone Meeting
} {
	start >= 0
	start < end
}

sig Trip {
	leaves: one Meeting,
	reaches: one Meeting,
	by: one Transport
}

fun ownerOf[m: Meeting]: one User {
	calendar.meetings.m
}

fact calendarsArePersonal {
	all c: Calendar | one u: User | u.calendar = c
}

fact meetingInOneCalendar {
	all m: Meeting | one c: Calendar | m in c.meetings
}

fact noOverlappingMeetings {
	all c: Calendar | all disj a, b: c.meetings | a.end <= b.start or b.end <= a.start
}

fact followingIsLater {
	all m: Meeting, n: m.following | m.end <= n.start and ownerOf[m] = ownerOf[n]
}

fact meetingsAreChained {
	all c: Calendar, m: c.meetings |
		one m.following
	all m: Meeting | lone following.m
}

fact tripsBetweenMeetings {
	all t: Trip | t.reaches = t.leaves.following and t.leaves.place != t.reaches.place
	all m: Meeting | (some m.following and m.place != m.following.place) implies one leaves.m
}

fact preferencesRespected {
	all t: Trip | t.by in ownerOf[t.leaves].allowed
}

assert noTripBackInTime {
	all t: Trip | t.leaves.start < t.reaches.start
}

pred show {
	#User = 2
}

pred busyDay {
	#User = 1
	#Trip = 2
}

run show for 3
run busyDay for 3
check noTripBackInTime for 3
