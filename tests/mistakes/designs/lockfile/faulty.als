// Dependency resolution into a flat lockfile
sig Package {}
sig Release {
  package: one Package,
  requires: set Requirement
}
sig Yanked in Release {}

sig Requirement {
  target: one Package,
  accepts: some Release
} {
  accepts.package = target
}

sig Project {
  direct: some Requirement,
  locked: set Release
}

fun active[p: Project]: set Requirement { p.direct + p.locked.requires }

// what an import of the package may load at run time
fun loads[p: Project, k: Package]: set Release { p.locked & package.k }

fact noSelfDependency { all r: Release | r.package not in r.requires.target }

fact resolved {
  all p: Project | all q: active[p] | some q.accepts & p.locked
}

fact nothingExtraneous {
  all p: Project | p.locked in p.direct.accepts.*(p.locked <: requires.accepts)
}

fact noYanked { no Project.locked & Yanked }

assert ImportsAreCompatible {
  all p: Project, q: active[p] | loads[p, q.target] in q.accepts
}
assert ImportsResolve {
  all p: Project, q: active[p] | some loads[p, q.target] - Yanked
}

check ImportsAreCompatible for 4 but 1 Project
check ImportsResolve for 4 but 1 Project
run transitive { some p: Project | some p.locked - p.direct.accepts } for 4 but 1 Project
