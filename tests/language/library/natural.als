open util/natural
check scopeIsExact { #Natural = 5 } for 5 expect 0
check zeroIsLeast { all n: Natural | natural/gte[n, Zero] } for 5 expect 0
check oneFollowsZero { One = inc[Zero] } for 5 expect 0
run oneMayBeMissing { no One } for 1 expect 1
run zeroMayNotBeMissing {} for 0 expect 0
run sumBeyondScopeIsEmpty { no natural/add[inc[One], inc[One]] } for 4 expect 1
run inexactDivision { some natural/div[inc[inc[One]], inc[One]] } for 5 expect 0
run orderingAtomIsInUniv { one univ - Int - Natural } expect 1
