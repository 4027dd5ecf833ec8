sig A {}
run {} for 3 but 4 steps  // error
