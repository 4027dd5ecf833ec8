// Tenant isolation in a cloud network
sig Tenant {}
sig Vpc { owner: one Tenant, peers: set Vpc }

sig Subnet {
  vpc: one Vpc,
  table: one RouteTable
}

sig RouteTable {
  home: one Vpc,
  routes: set Subnet
}

sig Vm { nics: some Subnet }

fact Peering {
  peers = ~peers
  no peers & iden
  all v: Vpc | v.peers.owner in v.owner
}

fact Routes {
  all t: RouteTable | t.routes.vpc in t.home + t.home.peers
}

fact TablesAreLocal { all s: Subnet | s.table.home = s.vpc }

fact NicsInOneVpc { all m: Vm | one m.nics.vpc }

fun hop: Subnet -> Subnet { table.routes + ~nics.nics }
fun tenant[m: Vm]: set Tenant { m.nics.vpc.owner }
pred reaches[a, b: Vm] { some a.nics.*hop & b.nics }

assert Isolation {
  all a, b: Vm | reaches[a, b] implies tenant[a] = tenant[b]
}
check Isolation for 4

run Peered { some a, b: Vm | reaches[a, b] and a.nics.vpc != b.nics.vpc } for 3
