open util/ordering[A]  // error
var sig A {}
run {}
