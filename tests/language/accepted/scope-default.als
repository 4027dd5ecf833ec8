sig A {}
sig B {}
run threeFit { #A = 3 and #B = 3 } expect 1
run fourDoNot { #A = 4 } expect 0
run mayBeEmpty { no A and no B } expect 1
run overall { #A = 5 and #B = 5 } for 5 expect 1
run butLowers { #A = 3 } for 5 but 2 A expect 0
run butKeepsOthers { #B = 5 } for 5 but 2 A expect 1
run onlyIntKeepsThree { #A = 3 } for 5 Int expect 1
run onlyIntIsNotOverall { #A = 4 } for 5 Int expect 0
run zero { some A } for 0 expect 0
