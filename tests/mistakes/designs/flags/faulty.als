// Feature flag evaluation: the first matching rule wins
open util/ordering[Priority]

sig Priority {}
sig User {}
sig Segment { members: set User }

sig Rule {
  audience: one Segment,
  priority: one Priority
}
sig Enable, Disable extends Rule {}

sig Flag { rules: set Rule }
sig OnByDefault, Killed in Flag {}

fact ordering {
  all r: Rule | one rules.r
  all f: Flag, disj a, b: f.rules | a.priority != b.priority
}

fun decisive[f: Flag, u: User]: set Rule {
  let hits = f.rules & audience.members.u | hits & priority.(min[hits.priority])
}

pred isOn[f: Flag, u: User] {
  f not in Killed
  some decisive[f, u] implies decisive[f, u] in Enable else f in OnByDefault
}

pred isOff[f: Flag, u: User] {
  f in Killed or
  (some decisive[f, u] implies decisive[f, u] in Disable else f not in OnByDefault)
}

assert AlwaysAnAnswer { all f: Flag, u: User | isOn[f, u] or isOff[f, u] }
assert NeverBoth { no f: Flag, u: User | isOn[f, u] and isOff[f, u] }

check AlwaysAnAnswer for 4
check NeverBoth for 4
run partialRollout { some f: Flag, a, b: User | isOn[f, a] and isOff[f, b] } for 4
