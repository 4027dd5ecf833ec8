// Sharing rules of a document store
abstract sig Principal { memberOf: set Group }
sig User, Group extends Principal {}

abstract sig Item {
  folder: lone Folder,
  allow, deny: set Principal
}
sig Folder, Document extends Item {}

fact hierarchy {
  no g: Group | g in g.^memberOf
  no f: Folder | f in f.^folder
  all d: Document | some d.folder
}

fact consistentEntries { no allow & deny }

fun identities[u: User]: set Principal { u.*memberOf }
fun path[i: Item]: set Item { i.*folder }

pred granted[u: User, i: Item] { some identities[u] & path[i].allow }
pred blocked[u: User, i: Item] { some identities[u] & path[i].deny }
pred canRead[u: User, i: Item] { granted[u, i] and not blocked[u, i] }

fun members[g: Group]: set User { ^memberOf.g & User }

assert GroupBanHolds {
  all f: Folder, g: f.deny & Group, u: members[g], d: folder.f | not canRead[u, d]
}

assert Inherited {
  all u: User, d: Document | canRead[u, d.folder] and no d.deny implies canRead[u, d]
}

check GroupBanHolds for 4
check Inherited for 4
run partial { some u: User, disj a, b: Document | canRead[u, a] and blocked[u, b] } for 4
