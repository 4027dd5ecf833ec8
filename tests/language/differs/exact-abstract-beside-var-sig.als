// Alloy finds no instance, although it finds one with `#B = 3` in place of the exact scope.
sig A {}
abstract sig B extends A {}
sig C extends B {}
var sig D extends A {}
run childFillsItsParent {} for 5 but exactly 3 B expect 1
