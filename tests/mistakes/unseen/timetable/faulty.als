sig Slot {}
sig Subject {}
sig Teacher { qualified: some Subject, away: set Slot }
sig Room { equippedFor: set Subject }
sig Group {}

sig Course {
  subject: one Subject,
  staff: some Teacher,
  group: one Group
}

sig Lesson {
  course: one Course,
  slot: one Slot,
  room: one Room,
  teacher: one Teacher
}

fact Staffing {
  all c: Course, t: c.staff | c.subject in t.qualified
}

fact Lessons {
  all l: Lesson {
    l.course.subject in l.room.equippedFor
    l.slot not in l.teacher.away
  }
}

fact NoClashes {
  all disj a, b: Lesson | a.slot = b.slot implies {
    a.room != b.room
    a.teacher != b.teacher
    a.course.group != b.course.group
  }
}

assert TaughtBySpecialist {
  all t: Teacher | teacher.t.course.subject in t.qualified
}
assert GroupInOneRoom {
  all g: Group, s: Slot | lone (course.group.g & slot.s).room
}

check TaughtBySpecialist for 4
check GroupInOneRoom for 4
run Busy { #Lesson = 4 and #Slot = 2 } for 4
