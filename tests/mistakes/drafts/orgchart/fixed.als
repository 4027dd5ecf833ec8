sig Department {}
sig Employee {
  manager: lone Employee,
  dept: one Department
}

fact NoLoops { all e: Employee | e not in e.^manager }

fact OneHeadPerDepartment {
  all d: Department | lone e: dept.d | e.manager.dept != d
}

pred twoLevels { some e: Employee | some e.manager.manager }
run twoLevels for 4
