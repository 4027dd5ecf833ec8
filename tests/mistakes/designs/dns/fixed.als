sig Address {}
sig Name { parent: lone Name }
one sig Apex extends Name {}

abstract sig Record { owner: one Name }
sig A extends Record { address: one Address }
sig CName extends Record { target: one Name }

fun alias: Name -> Name { ~owner.target }
fun canonical[n: Name]: set Name { n.*alias - CName.owner }
fun resolve[n: Name]: set Address { owner.(canonical[n]).address }

fact tree {
  no Apex.parent
  all n: Name - Apex | Apex in n.^parent
}

fact aliasRules {
  // RFC 1034: an alias is the only record at its name
  all c: CName | owner.(c.owner) = c
  Apex not in CName.owner
  no n: Name | n in n.^alias
}

fact noDanglingAlias { CName.target in Record.owner }

assert EveryNameResolves { all n: Record.owner | some resolve[n] }
assert UniqueCanonicalName { all n: Name | lone canonical[n] }

check EveryNameResolves for 4
check UniqueCanonicalName for 4
run chain { some alias.alias } for 4
