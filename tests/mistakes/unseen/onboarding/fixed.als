enum Stage { Offered, Signed, Active, Left }
sig Hire { var stage: one Stage }
var sig Vetted, HasAccount in Hire {}

pred moves[h: Hire, from, to: Stage] {
  h.stage = from
  stage' = stage ++ h->to
}

pred sign[h: Hire] {
  moves[h, Offered, Signed]
  Vetted' = Vetted and HasAccount' = HasAccount
}

pred vet[h: Hire] {
  h.stage = Signed
  Vetted' = Vetted + h
  stage' = stage and HasAccount' = HasAccount
}

pred provision[h: Hire] {
  h in Vetted
  HasAccount' = HasAccount + h
  stage' = stage and Vetted' = Vetted
}

pred activate[h: Hire] {
  h in HasAccount
  moves[h, Signed, Active]
  Vetted' = Vetted and HasAccount' = HasAccount
}

pred offboard[h: Hire] {
  moves[h, Active, Left]
  HasAccount' = HasAccount - h and Vetted' = Vetted
}

pred nothing { stage' = stage and Vetted' = Vetted and HasAccount' = HasAccount }

fact Process {
  Hire.stage in Offered and no Vetted and no HasAccount
  always (nothing or some h: Hire | sign[h] or vet[h] or provision[h] or activate[h] or offboard[h])
}

fact ItPolicy { always all h: HasAccount | h.stage in Signed + Active }

check StaffAreVetted { always stage.Active in Vetted } for 2 but 8 steps
run Career { eventually some stage.Left } for 2 but 8 steps
