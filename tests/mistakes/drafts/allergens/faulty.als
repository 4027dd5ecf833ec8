module canteen/allergens

abstract sig Allergen {}
one sig Nuts, Gluten, Dairy extends Allergen {}

sig Ingredient { carries: set Allergen }

sig Dish {
  base: some Ingredient,
  garnish: set Ingredient,
  label: set Allergen
}

sig Pupil {
  avoids: set Allergen,
  served: set Dish
}

fact Labelling {
  all d: Dish {
    no d.base & d.garnish
    d.base.carries in d.label
  }
}

fact Serving {
  all p: Pupil | no p.served.label & p.avoids
}

fun eats[p: Pupil]: set Ingredient { p.served.(base + garnish) }

assert NoReaction { all p: Pupil | no eats[p].carries & p.avoids }

check NoReaction for 4
run Lunch { some p: Pupil | some p.avoids && some p.served.garnish } for 3
