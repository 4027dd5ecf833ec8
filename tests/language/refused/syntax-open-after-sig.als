sig Time {}
open util/ordering[Time]  // error
run {}
