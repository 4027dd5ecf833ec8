sig B { tag: set B }
sig A { f: set B } { marked  some tag  count = 2 }
pred marked[a: A] { some a.f }
fun count[a: A]: Int { #a.f }
sig C { g: set B } {}
pred C.full { this.g = B }
check predicateGetsThis { all a: A | some a.f } expect 0
check functionGetsThis { all a: A | #a.f = 2 } expect 0
check foreignFieldIsWhole { some A implies some tag } expect 0
check receiverIsFirstParameter { all c: C | c.full iff full[c] } expect 0
