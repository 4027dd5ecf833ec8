// A multiplicity is enforced only for tuples that on their own obey those of the other side.
sig A {}
sig B {}
sig C {}
one sig O { r: A -> B -> C }
run enforced { O.r in A one -> B -> some C and no A and one B and some C } expect 0
run passedOver { O.r in A one -> B -> some C and no A and #B = 2 and some C } expect 1
run loneIsAlwaysObeyed { O.r in A one -> B -> lone C and no A and #B = 2 and some C } expect 0
run mirrored { O.r in (A some -> B) -> one C and no C and some A and #B = 2 } expect 1
