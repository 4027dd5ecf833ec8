sig A { f: set A }
run { f = A -> one A }  // error
