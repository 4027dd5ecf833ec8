sig A {}
one sig S { q: seq A }
run defaultLengthIsFour { #S.q = 4 } expect 1
run defaultLengthIsNotFive { #S.q = 5 } expect 0
run overallSetsLength { #S.q = 4 } for 3 expect 0
run explicitLength { #S.q = 6 } for 3 but 6 seq expect 1
check lengthCappedByWidth { seq/Int = 0 + 1 + 2 + 3 + 4 + 5 + 6 } for 9 expect 0
run noGaps { some S.q[1] and no S.q[0] } expect 0
check addToFullChangesNothing { all a: A | #S.q = 3 implies S.q.add[a] = S.q } for 3 expect 0
check restShiftsDown { S.q.rest[0] = S.q[1] and S.q.first = S.q[0] } expect 0
