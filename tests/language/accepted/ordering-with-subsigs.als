open util/ordering[T]
abstract sig T {}
one sig X, Y, Z extends T {}
run declaredOrder { first = X and X.next = Y } expect 1
run reversedOrder { first = Z and Z.next = Y } expect 1
run mixedOrder { first = Y and last = X } expect 1
check orderIsNotFixed { lt[X, Y] } expect 1
