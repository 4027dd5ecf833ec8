// Alloy finds no instance: it empties the children of an exact sig if one of them is variable.
sig A {}
var sig B extends A {}
run childMayHaveAtoms { some B } for exactly 2 A expect 1
