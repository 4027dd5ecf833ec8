sig A {}
sig B, C extends A {}
sig D extends B {}
run noSumForConcreteParent { #A = 4 } for 3 but 2 B, 2 C expect 0
run noDifferenceForConcreteParent { #C = 3 } for 3 but 2 B expect 1
run childLimitHolds { #B = 3 } for 3 but 2 B expect 0
run grandchildInherits { #D = 2 } for 4 but 2 B expect 1
run grandchildCapped { #D = 3 } for 4 but 2 B expect 0
run parentHasOwnAtoms { some A - B - C } expect 1
run siblingsDisjoint { some B & C } expect 0
