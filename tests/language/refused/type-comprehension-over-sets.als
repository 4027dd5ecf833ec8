sig A {}
run { some { s: set A | some s } }  // error
