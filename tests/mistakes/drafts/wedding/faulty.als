sig Table {}

sig Guest {
  table: one Table,
  partner: lone Guest,
  feud: set Guest
}
sig Kid extends Guest { guardian: one Guest - Kid }

fact Relationships {
  partner = ~partner && feud = ~feud
  no iden & (partner + feud)
  no Kid.partner
}

fact SeatingRules {
  all g: Guest | g.partner.table in g.table
  all k: Kid | k.table = k.guardian.table
  all g: Guest | g.table !in g.feud.table
  all t: Table | #table.t < 3
}

assert CouplesDoNotFeud { no partner & feud }

check CouplesDoNotFeud for 6
run Rivals { some feud } for 6
run Family { some Kid.guardian.partner } for 6
