// Alloy finds a counterexample: it lets `A`, which is not variable, change with its child.
abstract sig A {}
var sig B extends A {}
check staticSigStays { A' = A } expect 0
