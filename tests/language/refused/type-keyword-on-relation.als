sig A { f: set A }
run { some p: one f | some p }  // error
