// Feature flags per environment
sig Flag {
  requires: set Flag,
  excludes: set Flag
}

abstract sig Env { enabled: set Flag }
one sig Staging, Production extends Env {}

fact Definitions {
  no f: Flag | f in f.^requires
  excludes = ~excludes
}

pred satisfied[f: Flag, e: Env] {
  no f.requires or some f.requires & e.enabled
  no f.excludes & e.enabled
}

fact Validation { all e: Env, f: e.enabled | satisfied[f, e] }

fact StagingFirst { Production.enabled in Staging.enabled }

assert NoHiddenConflict {
  all f: Production.enabled | no f.^requires.excludes & Production.enabled
}

check NoHiddenConflict for 5
run { some Production.enabled.requires and some excludes } for 4
