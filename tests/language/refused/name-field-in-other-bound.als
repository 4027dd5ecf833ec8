sig A { f: set A }
sig B { g: set A.f }  // error
