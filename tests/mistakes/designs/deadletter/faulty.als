// Job queue with a bounded number of deliveries
enum Place { Ready, Leased, Succeeded, Dead }

sig Job {
  var place: one Place,
  var deliveries: one Int
}

fun maxDeliveries: Int { 2 }

pred lease[j: Job] {
  j.place = Ready
  j.place' = Leased
  j.deliveries' = plus[j.deliveries, 1]
}

pred succeed[j: Job] {
  j.place = Leased
  j.place' = Succeeded
  j.deliveries' = j.deliveries
}

pred leaseExpires[j: Job] {
  j.place = Leased
  j.place' = (j.deliveries < maxDeliveries implies Ready else Dead)
  j.deliveries' = j.deliveries
}

pred untouched[j: Job] { j.place' = j.place and j.deliveries' = j.deliveries }

fact queue {
  all j: Job | j.place = Ready and j.deliveries = 0
  always all j: Job | lease[j] or succeed[j] or leaseExpires[j] or untouched[j]
}

pred workersKeepGoing {
  all j: Job | always (j.place in Ready + Leased implies eventually not untouched[j])
}

assert BoundedRetries { always all j: Job | j.deliveries <= maxDeliveries }

assert QueueDrains {
  workersKeepGoing implies all j: Job | eventually always j.place = Succeeded
}

check BoundedRetries for 2 but 3 Int, 8 steps
check QueueDrains for 2 but 3 Int, 8 steps
run secondTry { some j: Job | eventually (j.place = Succeeded and j.deliveries = 2) } for 2 but 3 Int, 8 steps
