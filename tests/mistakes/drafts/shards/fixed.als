module cluster/shards

sig Node {}
sig Shard {}

sig Config {
  members: set Node,
  primary: Shard -> lone Node,
  replica: Shard -> Node
}

pred healthy [c: Config] {
  all s: Shard | one c.primary[s]
  Shard.(c.primary + c.replica) in c.members
  no c.primary & c.replica
}

pred addNode [c, d: Config, n: Node] {
  n not in c.members
  d.members = c.members + n
  d.primary = c.primary
  d.replica = c.replica
}

pred failover [c, d: Config, s: Shard, n: Node] {
  n in c.replica[s]
  d.primary = c.primary ++ s->n
  d.replica = c.replica - s->n + s->c.primary[s]
  d.members = c.members
}

pred decommission [c, d: Config, n: Node] {
  n in c.members and no c.primary.n
  d.members = c.members - n
  d.replica = c.replica - Shard->n
  d.primary = c.primary
}

pred change [c, d: Config] {
  some n: Node | addNode[c, d, n] or decommission[c, d, n] or some s: Shard | failover[c, d, s, n]
}

assert StaysHealthy { all c, d: Config | healthy[c] and change[c, d] implies healthy[d] }
check StaysHealthy for 4 but 2 Config
run { some c, d: Config | some Shard and healthy[c] and change[c, d] } for 3 but 2 Config
