sig A { f: set A }
pred p[a: A] { p[a.f] }  // error
run p
