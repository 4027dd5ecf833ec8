// Cooperative rebalancing in a consumer group
sig Consumer {}
var sig Member in Consumer {}

sig Partition {
  var owner: one Consumer
}
var sig Uncommitted in Partition {}

pred join[c: Consumer] {
  c not in Member
  Member' = Member + c
  owner' = owner and Uncommitted' = Uncommitted
}

pred poll[p: Partition] {
  some p.owner
  Uncommitted' = Uncommitted + p
  owner' = owner and Member' = Member
}

pred commitOffsets[c: Member] {
  Uncommitted' = Uncommitted - owner.c
  owner' = owner and Member' = Member
}

pred revoke[p: Partition] {
  some p.owner and p not in Uncommitted
  owner' = owner - p->Consumer
  Member' = Member and Uncommitted' = Uncommitted
}

pred assign[p: Partition, c: Consumer] {
  no p.owner and c in Member
  owner' = owner + p->c
  Member' = Member and Uncommitted' = Uncommitted
}

fact group {
  one Member and owner = Partition->Member and no Uncommitted
  always {
    (some c: Consumer | join[c]) or (some c: Member | commitOffsets[c]) or
    (some p: Partition | poll[p] or revoke[p] or some c: Consumer | assign[p, c])
  }
}

assert OwnersAreMembers { always Partition.owner in Member }
assert CleanHandover { always all p: Uncommitted | p.owner' = p.owner }

check OwnersAreMembers for 2 but 7 steps
check CleanHandover for 2 but 7 steps
run rebalanced { eventually #Partition.owner = 2 } for 2 but 7 steps
