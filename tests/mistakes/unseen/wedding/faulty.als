sig Table { waiter: one Waiter }
sig Waiter {}
sig Guest {
  seat: one Table,
  partner: lone Guest,
  feud: set Guest
}
sig Child extends Guest { guardian: one Guest }

fact People {
  partner = ~partner
  feud = ~feud
  no iden & (partner + feud)
  no Child.partner
  no Child.guardian & Child
}

fact Together {
  all g: Guest | g.partner.seat in g.seat
  all c: Child | c.seat = c.guardian.seat
}

fact Apart {
  all g: Guest | g.seat not in g.^feud.seat
}

fact Tables {
  all t: Table | #seat.t >= 2 and #seat.t =< 3
  all w: Waiter | some waiter.w
}

assert NoLoneChildren { all t: Table | some seat.t - Child }
assert PartnersDoNotFeud { no partner & feud }

check NoLoneChildren for 6 Guest, 3 Table, 2 Waiter
check PartnersDoNotFeud for 6 Guest, 3 Table, 2 Waiter
run Plan { some Child and some partner and some feud } for 6 Guest, 3 Table, 2 Waiter
