// Multi-tenant access control with nested groups
sig Tenant {}

abstract sig Principal { tenant: one Tenant }
sig User extends Principal {}
sig Group extends Principal {
  users: set User,
  subgroups: set Group
}

sig Project { home: one Tenant }

enum Action { Read, Write }
sig Role { allows: some Action }

sig Binding {
  subject: one Principal,
  role: one Role,
  on: one Project
}

fun identities[u: User]: set Principal { u + users.u.*~subgroups }

pred can[u: User, a: Action, p: Project] {
  some b: on.p | b.subject in identities[u] and a in b.role.allows
}

fact groups {
  no g: Group | g in g.^subgroups
  all g: Group | g.users.tenant in g.tenant
  all g: Group | g.subgroups.tenant in g.tenant
}

fact bindings {
  all b: Binding | b.subject.tenant = b.on.home
  all disj a, b: Binding | a.subject != b.subject or a.on != b.on
}

fact roles { all r: Role | Write in r.allows implies Read in r.allows }

assert Isolation {
  all u: User, a: Action, p: Project | can[u, a, p] implies u.tenant = p.home
}
assert WritersRead { all u: User, p: Project | can[u, Write, p] implies can[u, Read, p] }

check Isolation for 4
check WritersRead for 4
run viaNesting {
  some u: User, p: Project | can[u, Write, p] and no on.p.subject & (u + users.u)
} for 4
