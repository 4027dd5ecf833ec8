sig User {}
sig Page {
  parent: lone Page,
  editors: set User
}
one sig Home extends Page {}

fact Tree {
  no Home.parent
  all p: Page - Home | Home in p.^parent
}

fun mayEdit[p: Page]: set User { (p.*parent).editors }

assert HomeEditorsEditAll { all p: Page | Home.editors in mayEdit[p] }
check HomeEditorsEditAll for 4
run { some p: Page | some mayEdit[p] - p.editors } for 4
