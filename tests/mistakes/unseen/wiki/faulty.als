abstract sig Principal { memberOf: set Team }
sig User, Team extends Principal {}

sig Page {
  parent: lone Page,
  grant: set Principal,
  deny: set Principal
}
sig Draft in Page { author: one User }

fact Trees {
  no p: Page | p in p.^parent
  no t: Team | t in t.^memberOf
}

fact DraftsAreLeaves { no parent.Draft }

fun expand[ps: set Principal]: set User { User & *memberOf.ps }

fun readers[p: Page]: set User {
  let allowed = expand[p.*parent.grant],
      blocked = expand[p.deny] |
    p in Draft implies (allowed - blocked) & p.author else allowed - blocked
}

assert DenyCoversSubtree {
  all p: Page, u: User | some u.*memberOf & p.deny implies
    no q: *parent.p | u in readers[q]
}

assert DraftsPrivate { all d: Draft | readers[d] in d.author }

check DenyCoversSubtree for 4
check DraftsPrivate for 4
run Inherited { some p: Page | no p.grant and some readers[p] and some p.deny } for 4
