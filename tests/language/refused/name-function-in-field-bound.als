fun every: set A { A }
sig A { f: set every }  // error
