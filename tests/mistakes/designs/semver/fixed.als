// Semantic versions and caret ranges
sig Version {
  major, minor, patch: one Int
} {
  major >= 1 and minor >= 0 and patch >= 0
}
sig Published in Version {}

sig Caret { base: one Version }

fact canonical {
  no disj a, b: Version | a.major = b.major and a.minor = b.minor and a.patch = b.patch
}

pred atLeast[a, b: Version] {
  a.major > b.major or {
    a.major = b.major
    a.minor > b.minor or (a.minor = b.minor and a.patch >= b.patch)
  }
}

fun candidates[c: Caret]: set Version {
  { v: Published | v.major = c.base.major and atLeast[v, c.base] }
}

fun pick[c: Caret]: set Version {
  { v: candidates[c] | all w: candidates[c] | atLeast[v, w] }
}

assert ResolverIsTotal {
  all c: Caret | some candidates[c] implies one pick[c]
}

assert NoBreakingUpgrade {
  all c: Caret, v: pick[c] | v.major = c.base.major and v.minor >= c.base.minor
}

check ResolverIsTotal for 4 but 3 Int
check NoBreakingUpgrade for 4 but 3 Int
run upgrades { some c: Caret | some pick[c] - c.base } for 4 but 3 Int
