sig Driver {}
sig Ride { var driver: lone Driver }
var sig Requested, Completed in Ride {}
var sig Online in Driver {}

fun busy: set Driver { (Ride - Completed).driver }

pred toggle[d: Driver] {
  d not in busy
  Online' = (d in Online implies Online - d else Online + d)
  driver' = driver and Requested' = Requested and Completed' = Completed
}

pred request[r: Ride] {
  r not in Requested
  Requested' = Requested + r
  driver' = driver and Online' = Online and Completed' = Completed
}

pred match[r: Ride, d: Driver] {
  r in Requested and no r.driver
  d in Online - busy
  driver' = driver + r->d
  Online' = Online and Requested' = Requested and Completed' = Completed
}

pred dropOff[r: Ride] {
  some r.driver and r not in Completed
  Completed' = Completed + r
  driver' = driver and Online' = Online and Requested' = Requested
}

fact Dispatch {
  no Requested and no Completed and no Online and no driver
  always {
    (some d: Driver | toggle[d]) or
    (some r: Ride | request[r] or dropOff[r] or some d: Driver | match[r, d])
  }
}

check OneRideAtATime { always all d: Driver | lone driver.d - Completed } for 3 but 7 steps
check BusyAreOnline { always busy in Online } for 3 but 7 steps
run Trip { eventually some Completed } for 2 but 8 steps
