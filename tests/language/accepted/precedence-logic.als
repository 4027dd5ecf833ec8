sig A {}
pred yes { no none }
pred nope { some none }
run andBindsTighterThanOr { yes or nope and nope } expect 1
run orLooserThanImplies { yes or yes implies nope } expect 1
run orLooserThanIff { yes or nope iff nope } expect 1
run iffLooserThanImplies { nope implies nope iff nope } expect 0
run impliesGroupsRight { nope implies nope implies nope } expect 1
run elseTakesNearestImplies { nope implies yes implies yes else nope } expect 1
run notTighterThanAnd { not nope and nope } expect 0
run notLooserThanIn { not A in none } expect 1
run blockLooserThanOr { yes or yes
  nope } expect 0
run quantifierBodyExtendsRight { no A and all a: A | nope and nope } expect 1
run quantifierBodyEndsAtNextFormula { all a: A | nope
  nope } expect 0
