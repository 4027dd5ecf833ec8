var sig A {}
run {} for exactly 2 A  // error
