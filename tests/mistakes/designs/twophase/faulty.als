// Two-phase commit between a coordinator and database shards
enum Phase { Working, Prepared, Committed, Aborted }
enum Decision { Commit, Abort }

sig Shard { var phase: one Phase }

one sig Coordinator {
  var yes: set Shard,
  var decision: lone Decision
}

pred become[s: Shard, p: Phase] { phase' = phase ++ s->p }
pred undecided[s: Shard] { s.phase not in Committed + Aborted }

pred prepare[s: Shard] {
  s.phase = Working
  become[s, Prepared]
  yes' = yes + Coordinator->s
  decision' = decision
}

pred timeout[s: Shard] {
  undecided[s]
  become[s, Aborted]
  yes' = yes
  decision' = decision
}

pred decide[d: Decision] {
  no Coordinator.decision
  d = Commit implies Coordinator.yes = Shard
  Coordinator.decision' = d
  yes' = yes
  phase' = phase
}

pred learn[s: Shard] {
  undecided[s]
  some Coordinator.decision
  become[s, Coordinator.decision = Commit implies Committed else Aborted]
  yes' = yes
  decision' = decision
}

pred stutter { phase' = phase and yes' = yes and decision' = decision }

fact init {
  all s: Shard | s.phase = Working
  no yes
  no decision
}

fact transitions {
  always {
    stutter
    or (some s: Shard | prepare[s] or timeout[s] or learn[s])
    or (some d: Decision | decide[d])
  }
}

assert Atomicity {
  always no a, b: Shard | a.phase = Committed and b.phase = Aborted
}

assert CommitWasPrepared {
  always all s: Shard | s.phase = Committed implies once s.phase = Prepared
}

check Atomicity for 3 but 8 steps
check CommitWasPrepared for 3 but 8 steps
run allCommit { eventually Shard.phase = Committed } for exactly 2 Shard, 8 steps
