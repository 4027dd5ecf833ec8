open util/ordering[A] as p
open util/ordering[A] as q
open util/ordering[B] as r
sig A, B {}
run aliasesShareOneOrder { p/first != q/first } expect 0
check sameSuccessor { p/next = q/next } expect 0
run otherSigHasItsOwnOrder { r/first in B and p/first in A } expect 1
