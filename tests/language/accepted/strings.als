sig A { name: lone String }
pred named { A.name = "called" }
pred unused { A.name = "unused" }
run noLiteralNoString { some String } expect 0
run literalOfCommand { A.name = "a" and one String } expect 1
run literalOfCall { named and one String } expect 1
run equalLiteralsAreOneAtom { "a" = "a" and "a" != "b" and #String = 2 } expect 1
run scopePads { #String = 3 and some "a" } for 3 but exactly 3 String expect 1
run scopeNeverTrims { #("a" + "b") = 2 } for 3 but exactly 1 String expect 1
run stringsAreInUniv { "a" in univ and "a" -> "a" in iden } expect 1
run escapes { "\"" != "\\" and "\n" != "n" } expect 1
