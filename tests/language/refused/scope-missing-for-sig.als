sig A {}
sig B {}
run {} for 2 A  // error
