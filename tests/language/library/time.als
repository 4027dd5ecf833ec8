open util/time
sig Key {}
one sig Counter { value: dynamic[Int], held: dynamicSet[Key] }
pred up[t, u: Time] { u = t.next and Counter.value.u = plus[Counter.value.t, 1] }
pred belowThree[t: Time] { Counter.value.t < 3 }
pred from[n: Int] { Counter.value.first = n }

// Alloy 6.2 drops the multiplicities in what a macro expands to.
check dynamicIsOne { all t: Time | one Counter.value.t } expect 1
run dynamicSetIsAny { no Counter.held.first and #Counter.held.last = 2 } expect 1
run twoSteps { up.then[up][first, last] } for 3 expect 1
run twoStepsAreNotThree { up.then[up][first, last] } for 4 expect 0
check stepsAdd { from[0] and then[up, up, first, last] implies Counter.value.last = 2 } expect 0
run noRound { from[3] and while0[belowThree, up, first, first] } expect 1
run noRoundWhileTrue { from[2] and while0[belowThree, up, first, first] } expect 0
run oneRound { from[2] and while1[belowThree, up, first, first.next] } expect 1
run oneRoundIsTooFew { from[1] and some t: Time | while1[belowThree, up, first, t] } expect 0
run twoRounds { from[1] and while2[belowThree, up, first, last] } expect 1
run fewerRoundsThanAllowed { from[2] and while4[belowThree, up, first, first.next] } expect 1
run stopsWhenFalse { from[2] and while4[belowThree, up, first, last] } expect 0
run defaultAllowsThree { from[0] and while[belowThree, up, first, last] } for 4 expect 1
run defaultAllowsNoMore { from[-1] and while[belowThree, up, first, last] } for 5 expect 0
run nineRounds { from[-6] and while9[belowThree, up, first, last] } for 0 but 10 Time expect 1
