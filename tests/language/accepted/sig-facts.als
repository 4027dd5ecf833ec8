sig N { link: lone N, back: set N } { back = @link.this  link != this }
sig M extends N {} { some link }
sig Never {} { some none }
sig Two { nxt: lone Two } { nxt.@nxt != this }
check atGivesWholeRelation { back = ~link } expect 0
run bareFieldMeansThisDot { some n: N | n.link = n } expect 0
check inheritedFieldIsExpanded { all m: M | some m.link } expect 0
run childFactSparesParent { some n: N | no n.link } expect 1
run falseFactOnlyEmptiesSig { no Never } expect 1
run falseFactForbidsAtoms { some Never } expect 0
run twoStepCycle { some t: Two | t.nxt.nxt = t } expect 0
