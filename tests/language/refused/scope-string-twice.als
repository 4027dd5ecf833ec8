sig A {}
run {} for 3 but exactly 2 String, exactly 2 String // error
