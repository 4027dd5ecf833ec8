// Document sharing: grants flow down the tree unless a folder is restricted
sig Person {}
sig Team { people: some Person }

abstract sig Item {
  folder: lone Folder,
  sharedWith: set Person + Team
}
sig Folder extends Item {}
sig Document extends Item {}
one sig Drive extends Folder { admin: one Person }

sig Restricted in Folder {}

fact tree {
  no Drive.folder
  all i: Item - Drive | Drive in i.^folder
  Drive not in Restricted
}

fun expand[s: set Person + Team]: set Person { (s & Person) + s.people }

// the items whose grants apply to i
fun sources[i: Item]: set Item {
  i in Restricted implies i else i.*folder
}

fun viewers[i: Item]: set Person {
  Drive.admin + expand[sources[i].sharedWith]
}

assert RestrictedKeepsOutsidersOut {
  all f: Restricted, d: Document | f in d.^folder implies
    viewers[d] in Drive.admin + expand[(*folder.f).sharedWith]
}

assert OpenItemsInherit {
  all i: Item - Restricted - Drive | viewers[i.folder] in viewers[i]
}

check RestrictedKeepsOutsidersOut for 4
check OpenItemsInherit for 4
run hidden { some f: Restricted | some viewers[f.folder] - viewers[f] } for 4
