open modules/stack[A] as a
open modules/stack[B] as b
open modules/stack[A] as again
open modules/exact[B]
sig A {}
sig B {}
check instancesAreApart { no a/Stack & b/Stack } expect 0
check sameArgumentsShareAnInstance { a/Stack = again/Stack } expect 0
check exactParameter { #every = 2 } for 3 but 2 B expect 0
run overloadedByInstance { some s: a/Stack, t: b/Stack | empty[s] and not empty[t] } expect 1
run scopeOfImportedSig { #a/Stack = 2 } for 3 but 1 a/Stack expect 0
check hiddenAtoms { #(univ - Int - A - B - a/Stack - b/Stack) = 2 } expect 0
