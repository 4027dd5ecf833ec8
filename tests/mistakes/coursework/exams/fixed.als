module exams

sig Student {}
sig Teacher {}

sig Course {
  teacher: one Teacher,
  requires: set Course,
  credits: one Int
} {
  credits > 0 and credits <= 6
}

abstract sig Grade {}
one sig A, B, C, F extends Grade {}

sig Registry {
  enrolled: set Student,
  registered: Student -> Course,
  grades: Student -> Course -> lone Grade
}

fact NoCircularRequirements {
  no c: Course | c in c.^requires
}

fact TeacherLoad {
  all t: Teacher | #teacher.t < 3
}

fun passed[r: Registry, s: Student]: set Course {
  r.grades[s].(A + B + C)
}

pred Inv[r: Registry] {
  r.registered.Course in r.enrolled
  all s: Student | no r.registered[s] & passed[r, s]
  all s: Student | (r.registered[s] + passed[r, s]).requires in passed[r, s]
}

pred SameStudents[r, r1: Registry] {
  r1.enrolled = r.enrolled
}

pred SameExams[r, r1: Registry] {
  r1.registered = r.registered
  r1.grades = r.grades
}

pred Enroll[r, r1: Registry, s: Student] {
  s not in r.enrolled
  r1.enrolled = r.enrolled + s
  SameExams[r, r1]
}

pred Register[r, r1: Registry, s: Student, c: Course] {
  // preconditions
  s in r.enrolled
  c not in r.registered[s]
  c not in passed[r, s]
  c.requires in passed[r, s]
  // postconditions
  r1.registered = r.registered + s->c
  // frame
  SameStudents[r, r1]
  r1.grades = r.grades
}

pred Mark[r, r1: Registry, s: Student, c: Course, g: Grade] {
  // preconditions
  c in r.registered[s]
  // postconditions
  r1.grades = r.grades - s->c->Grade + s->c->g
  r1.registered = r.registered - s->c
  // frame
  SameStudents[r, r1]
}

assert RegisterKeepsInv {
  all r, r1: Registry, s: Student, c: Course |
    Inv[r] && Register[r, r1, s, c] => Inv[r1]
}

assert MarkKeepsInv {
  all r, r1: Registry, s: Student, c: Course, g: Grade |
    Inv[r] && Mark[r, r1, s, c, g] => Inv[r1]
}

run Enroll for 3 but 2 Registry
run Register for 3 but 2 Registry
run Mark for 3 but 2 Registry
check RegisterKeepsInv for 3 but 2 Registry
check MarkKeepsInv for 3 but 2 Registry
