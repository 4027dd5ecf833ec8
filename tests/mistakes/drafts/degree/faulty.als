sig Course {}

sig Programme {
  core: some Course,
  electives: set Course
}

sig Student {
  enrolled: one Programme,
  passed: set Course
}
sig Graduate in Student {}

fact Catalogue {
  all p: Programme {
    #p.core >= 2
    #p.electives >= 2
  }
}

pred meetsRequirements[s: Student] {
  s.enrolled.core in s.passed
  some s.passed & s.enrolled.electives
}

fact { all g: Graduate | meetsRequirements[g] }

assert AtLeastThreeCourses { all g: Graduate | #g.passed >= 3 }

check AtLeastThreeCourses for 3 but 6 Course
run { some Graduate and some Student - Graduate } for 3 but 5 Course
