// Siblings that may take the same atoms must leave room for the children of each.
sig Person {}
sig Student, Teacher extends Person {}
lone sig Monitor extends Student {}
lone sig Head extends Teacher {}
sig Senior extends Student {}
sig Retired extends Teacher {}
check neverBoth { no Monitor or no Head } expect 1
run scopesOnLeaves { #Senior = 2 and some Retired } for 6 but 2 Senior, 2 Retired expect 1
run tooFewAtoms { some Monitor and some Head } for 1 expect 0
