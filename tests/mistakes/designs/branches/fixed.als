// Commit graph of a version control system
sig Commit { parents: set Commit }
one sig Initial extends Commit {}
sig Branch { tip: one Commit }

fun history[c: Commit]: set Commit { c.*parents }

fact dag {
  no c: Commit | c in c.^parents
  all c: Commit | no c.parents iff c = Initial
  all c: Commit | #c.parents <= 2
}

fact collected { Commit = Branch.tip.*parents }

fun mergeBases[a, b: Branch]: set Commit {
  let common = history[a.tip] & history[b.tip] | common - common.^parents
}

pred fastForward[a, b: Branch] { a.tip in history[b.tip] }

assert FastForwardBase {
  all a, b: Branch | fastForward[a, b] implies mergeBases[a, b] = a.tip
}

assert MergeIsPossible {
  all disj a, b: Branch | some mergeBases[a, b]
}

check FastForwardBase for 6 but 2 Branch
check MergeIsPossible for 6 but 2 Branch
run diverged { some a, b: Branch | not fastForward[a, b] and not fastForward[b, a] } for 4
