open util/sequence[A]
sig A {}
check contentsIdentify { all disj s, t: Seq | s.seqElems != t.seqElems } expect 0
run gap { some s: Seq | no s.at[firstIdx] and some s.at[finalIdx] } expect 0
run twoAtOneIndex { some s: Seq | not lone s.at[firstIdx] } expect 0
check indicesAreExact { #SeqIdx = 3 } expect 0
run allFit { allExist } for exactly 2 A, 2 SeqIdx, 7 Seq expect 1
run allDoNotFit { allExist } for exactly 2 A, 2 SeqIdx, 6 Seq expect 0
run allWithoutRepeatsFit { allExistNoDuplicates } for exactly 2 A, 2 SeqIdx, 5 Seq expect 1
