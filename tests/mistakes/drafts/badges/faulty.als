sig Zone {}
sig Door { into: one Zone }
sig Badge { cleared: set Zone }
sig Visit {
  badge: one Badge,
  route: some Door
}
sig Restricted in Zone {}

pred opens[b: Badge, d: Door] { d.into in b.cleared or d.into not in Restricted }

fact OnlyAllowedVisits {
  all v: Visit | some d: v.route | opens[v.badge, d]
}

assert NoIntruders {
  all v: Visit | v.route.into & Restricted in v.badge.cleared
}
check NoIntruders for 4
run { some v: Visit | #v.route > 1 and some v.route.into & Restricted } for 4
