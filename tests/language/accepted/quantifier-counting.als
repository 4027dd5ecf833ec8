sig A { r: set A }
check oneCountsPairs { (one x, y: A | x -> y in r) iff one r } expect 0
check loneCountsPairs { (lone x, y: A | x -> y in r) iff lone r } expect 0
check nestedOneDiffers { (one x: A | one y: A | x -> y in r) iff one r } expect 1
check noOverPairs { (no x, y: A | x -> y in r) iff no r } expect 0
check nestedNoDiffers { (no x: A | no y: A | x -> y in r) iff no r } expect 1
run symmetricPairsCountTwice { one disj x, y: A | x != y } expect 0
run allOverEmpty { all x: A | some none } expect 1
