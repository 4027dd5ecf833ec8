// Alloy 6.2 ends some of these chains with an exception.
sig A {}
pred pair { #A = 2 }
pred triple { #A = 3 }
assert few { lone A }
run pair for 2 => run triple for 3 expect 1
run triple for 2 => run pair for 3 expect 0
run pair => run triple => run pair for 1 expect 0
check few for 1 => check few for 2 expect 1
check few for 2 => check few for 1 expect 1
run pair => check few for 1 expect 0
