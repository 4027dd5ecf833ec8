// Replica placement in a storage cluster
sig Zone {}
sig Rack { zone: one Zone }
sig Host { rack: one Rack }
sig Draining in Host {}

sig Partition {
  leader: one Host,
  followers: some Host
} {
  leader not in followers
  leader not in Draining
}

sig Outage { down: set Host }

fun replicas[p: Partition]: set Host { p.leader + p.followers }
fun hostsOf[z: Zone]: set Host { rack.zone.z }

fact topology {
  Rack in Host.rack
  Zone in Rack.zone
}

fact placementPolicy {
  all p: Partition {
    #replicas[p] <= 3
    all disj a, b: replicas[p] | a.rack != b.rack
  }
}

pred rackOutage[o: Outage] { some r: Rack | o.down = rack.r }
pred zoneOutage[o: Outage] { some z: Zone | o.down = hostsOf[z] }
pred available[o: Outage] { all p: Partition | some replicas[p] - o.down }

assert SurvivesRackLoss { all o: Outage | rackOutage[o] implies available[o] }
assert SurvivesZoneLoss { all o: Outage | zoneOutage[o] implies available[o] }

check SurvivesRackLoss for 4
check SurvivesZoneLoss for 4
run threeCopies { some p: Partition | #replicas[p] = 3 } for 4
