open util/ordering[Time]
sig Time {}
enum Status { Placed, Cooking, Served }
sig Order { status: Status one -> Time }

pred start[t, t2: Time, o: Order] {
  o.status.t = Placed
  o.status.t2 = Cooking
  all x: Order - o | x.status.t2 = x.status.t
}

pred serve[t, t2: Time, o: Order] {
  o.status.t = Cooking
  o.status.t2 = Served
  all x: Order - o | x.status.t2 = x.status.t
}

fact Traces {
  all o: Order | o.status.first = Placed
  all t: Time - last | some o: Order | start[t, t.next, o] or serve[t, t.next, o]
}

assert CookedFirst {
  all o: Order, t: Time | o.status.t = Served implies some u: t.prevs | o.status.u = Cooking
}
check CookedFirst for 3 but 5 Time
