sig A { f: set A }
run { f not in A -> one A }  // error
