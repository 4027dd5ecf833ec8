one sig Root {}
run {} for 3 but 2 Root  // error
