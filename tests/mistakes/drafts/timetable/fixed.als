sig Period, Room, Teacher, Group {}

sig Lesson {
  period: one Period,
  room: one Room,
  teacher: one Teacher,
  group: one Group
}

fact RoomsNotShared {
  all disj a, b: Lesson | a.period = b.period implies a.room != b.room
}

fact GroupsInOnePlace {
  all disj a, b: Lesson | a.period = b.period implies a.group != b.group
}

fact TeachersInOnePlace {
  all disj a, b: Lesson | a.period = b.period implies a.teacher != b.teacher
}

fun whereIs[t: Teacher, p: Period]: set Room { (teacher.t & period.p).room }

assert TeacherCanBeFound { all t: Teacher, p: Period | lone whereIs[t, p] }
check TeacherCanBeFound for 4
run Busy { some t: Teacher | #teacher.t > 1 and #Lesson.period < #Lesson } for 4
