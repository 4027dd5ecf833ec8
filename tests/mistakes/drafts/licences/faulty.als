module licences

abstract sig Licence { usableIn: set Licence }
one sig Permissive, Copyleft, Proprietary extends Licence {}

fact Matrix {
  Permissive.usableIn = Licence
  Copyleft.usableIn = Copyleft
  Proprietary.usableIn = Proprietary
}

sig Package {
  licence: one Licence,
  links: set Package
}

sig Shipped in Package {}

fact NoCycles { no p: Package | p in p.^links }

fact Compliance {
  all p: Package, d: p.links | d.licence in p.licence.usableIn
}

fun bundle[p: Package]: set Package { p.*links }

assert CopyleftPropagates {
  all p: Shipped | Copyleft in bundle[p].licence implies p.licence = Copyleft
}

check CopyleftPropagates for 5
run Mixed { some p: Shipped | #bundle[p].licence > 1 } for 4
