sig A {}
sig B in A {}
run {} for 3 but 2 B  // error
