// Commit graph, branches and fast-forward pushes
sig Commit { parents: set Commit }
one sig Initial extends Commit {}

sig Branch {
  tip: one Commit,
  upstream: lone Branch
}
sig Remote in Branch {}

fun history[c: Commit]: set Commit { c.*parents }

fun mergeBases[a, b: Commit]: set Commit {
  let common = history[a] & history[b] | common - common.^parents
}

pred canFastForward[src, dst: Commit] { src in history[dst] }

fact graph {
  no Initial.parents
  all c: Commit | Initial in history[c]
  all c: Commit | c not in c.parents and #c.parents <= 2
  no c: Commit | c in c.^parents
}

fact tracking {
  upstream in (Branch - Remote) -> Remote
  Commit in Branch.tip.*parents
}

assert AlwaysAMergeBase {
  all a, b: Branch | some mergeBases[a.tip, b.tip]
}

assert AheadOrBehindNotBoth {
  all b: upstream.Branch | let mine = b.tip, theirs = b.upstream.tip |
    canFastForward[mine, theirs] and canFastForward[theirs, mine] implies mine = theirs
}

check AlwaysAMergeBase for 5 but 3 Branch
check AheadOrBehindNotBoth for 5 but 3 Branch
run crissCross { some a, b: Branch | #mergeBases[a.tip, b.tip] = 2 } for 5 but 3 Branch
