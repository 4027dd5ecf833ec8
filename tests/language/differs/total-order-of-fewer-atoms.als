// Alloy finds no instance of the first: where `pred/totalOrder` must hold of a sig, it gives that
// sig every atom of its scope.
sig A { f: set A }
sig F in A {}
run fewerAtoms { pred/totalOrder[A, F, f] and #A = 2 } for 3 expect 1
run inAnExpression { pred/totalOrder[A + none, F, f] and #A = 2 } for 3 expect 1
