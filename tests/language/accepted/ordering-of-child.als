open util/ordering[B] as ob
open util/ordering[C] as oc
sig A {}
sig B extends A {}
sig C {}
run childTakesWholeParent { some A - B } for 3 expect 0
run spareWithSmallerChild { some A - B } for 3 but 2 B expect 1
run orderedChildRaisesParent { #A = 5 } for 3 but 5 B expect 1
check overloadedNextResolvesByType { ob/first.next = ob/next[ob/first] and oc/first.next in C } expect 0
