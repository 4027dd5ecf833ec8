sig Namespace {}
sig Zone {}
sig Node { zone: one Zone }
sig Volume { location: one Zone }
abstract sig Resource { ns: one Namespace }
sig Claim extends Resource { bound: lone Volume }
sig Secret extends Resource {}
sig Pod extends Resource {
  node: lone Node,
  claims: set Claim,
  secrets: set Secret
}

fun running: set Pod { node.Node }
fun mounts: Pod -> Volume { running <: claims.bound }

fact binding {
  all v: Volume | lone bound.v
}

fact scheduling {
  all p: running, c: p.claims {
    some c.bound
    c.bound.location = p.node.zone
  }
}

fact references {
  all p: Pod | p.secrets.ns in p.ns
  all p: Pod | p.claims.ns in p.ns
}

assert TenantIsolation {
  all p, q: Pod | some p.mounts & q.mounts implies p.ns = q.ns
}

assert SharersColocated {
  all v: Volume | lone mounts.v.node.zone
}

check TenantIsolation for 3 but 5 Resource
check SharersColocated for 3 but 5 Resource
run shared { some v: Volume | #mounts.v > 1 } for 3 but 5 Resource
