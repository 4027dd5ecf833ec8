abstract sig Colour {}
one sig C1, C2, C3, C4, C5 extends Colour {}
sig Node {}
one sig N1, N2, N3, N4 extends Node {}
abstract sig Item {}
one sig I1, I2, I3 extends Item {}
sig Other extends Item {}
run singletonsExceedOverall { #Colour = 5 } for 2 expect 1
run concreteParentRaised { #Node = 4 } for 3 expect 1
run noSpareAfterRaise { #Node = 5 } for 3 expect 0
run spareWithLargerScope { #Node = 5 } for 5 expect 1
run singletonsStarveSibling { some Other } for 3 expect 0
run siblingGetsRest { one Other } for 4 expect 1
