enum Day { Mon, Tue, Wed, Thu, Fri }
run ignoresOverall { #Day = 5 } for 2 expect 1
check firstIsFirstDeclared { first = Mon and last = Fri } expect 0
check nextFollowsDeclaration { Mon.next = Tue and Thu.next = Fri and no Fri.next } expect 0
check comparisons { lt[Tue, Thu] and max[Mon + Wed] = Wed } expect 0
run orderIsNotFree { Wed.next = Mon } expect 0
