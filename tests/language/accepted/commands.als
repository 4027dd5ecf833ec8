sig A {}
pred p { some A }
assert p { no A }
assert holds { A in A }
pred bodyBeatsName { some A }
pred unusedContradiction { some none }
assert unusedAssertion { some none }
run p expect 1
check sameNameAsPredicate p expect 1
check holds expect 0
run renamed p for 0 expect 0
labelled: check p for 0 expect 0
run bodyBeatsName { no A and some A } expect 0
run emptyRun {} expect 1
check emptyCheck {} expect 0
