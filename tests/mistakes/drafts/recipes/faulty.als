sig Allergen {}
abstract sig Item { declared: set Allergen }
sig Raw extends Item {}
sig Recipe extends Item { parts: some Item }

fact NoCycles { no r: Recipe | r in r.^parts }

fun raws[r: Recipe]: set Raw { r.parts & Raw }

fact Labels {
  all r: Recipe | r.declared = raws[r].declared
}

assert NothingHidden {
  all r: Recipe, i: r.parts | i.declared in r.declared
}
check NothingHidden for 4
run Nested { some r: Recipe | some r.parts & Recipe and some r.declared } for 4
