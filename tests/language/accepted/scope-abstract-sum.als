abstract sig A {}
sig B, C extends A {}
run sumBeatsOverall { #B = 3 and #C = 3 } for 2 but 3 B, 3 C expect 1
run sumWithoutOverall { #A = 5 } for 2 B, 3 C expect 1
run childrenShareParent { #B = 2 and #C = 2 } for 3 expect 0
run oneChildMayTakeAll { #B = 3 } for 3 expect 1
run explicitParentBeatsSum { #A = 4 } for 3 A, 3 B, 3 C expect 0
