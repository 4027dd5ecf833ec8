open util/ordering[Slot]

sig Slot {}
sig Person { away: set Slot }
sig Room {}
sig Meeting {
  organizer: one Person,
  invited: set Person,
  accepted: set Person,
  room: lone Room,
  start, end: one Slot
}

fun span[m: Meeting]: set Slot { { s: Slot | lte[m.start, s] and lte[s, m.end] } }
pred overlap[a, b: Meeting] { some span[a] & span[b] }
fun agenda[p: Person]: set Meeting { organizer.p + accepted.p }

fact wellFormed {
  all m: Meeting {
    lte[m.start, m.end]
    some m.invited - m.organizer
    m.accepted in m.invited
  }
}

fact noClashes {
  all disj a, b: Meeting | overlap[a, b] implies {
    no a.room & b.room
    no a.accepted & b.accepted
  }
}

fact absences {
  all m: Meeting | no m.accepted.away & span[m]
}

assert AgendaFeasible {
  all p: Person, s: Slot | lone m: agenda[p] | s in span[m]
}

check AgendaFeasible for 4
run parallel { some disj a, b: Meeting | overlap[a, b] and some a.room and some b.room } for 4
