sig A {}
run {} for 3 A, 2 A // error
