// API gateway routing by host name and longest path prefix
sig Path { parent: lone Path }
one sig Root extends Path {}

sig Hostname {}
sig Service {}
sig Internal in Service {}

sig Route {
  host: one Hostname,
  prefix: one Path,
  backend: one Service
}
sig NeedsAuth in Route {}

sig Request {
  authority: one Hostname,
  path: one Path
}

fact pathTree {
  no Root.parent
  all p: Path - Root | Root in p.^parent
}

fact routeTable {
  all h: Hostname | some r: host.h | r.prefix = Root
  backend.Internal in NeedsAuth
}

fun matching[q: Request]: set Route {
  { r: Route | r.host = q.authority and r.prefix in q.path.*parent }
}

fun selected[q: Request]: set Route {
  { r: matching[q] | no s: matching[q] | r.prefix in s.prefix.^parent }
}

assert OneBackend { all q: Request | one selected[q].backend }
assert InternalIsGuarded {
  all q: Request | some selected[q].backend & Internal implies selected[q] in NeedsAuth
}

check OneBackend for 4
check InternalIsGuarded for 4
run shadowed { some q: Request | some matching[q] - selected[q] } for 4
