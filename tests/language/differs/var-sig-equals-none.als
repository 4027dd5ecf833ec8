// Alloy finds no instance of the first: it takes `A = none` for a bound on `A` at every step.
var sig A {}
run equals { A = none and after some A } expect 1
run isEmpty { no A and after some A } expect 1
