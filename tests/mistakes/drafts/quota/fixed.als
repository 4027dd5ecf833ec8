sig Guest {}
sig Room { beds: one Int, var guests: set Guest }

fact { all r: Room | r.beds > 0 and r.beds < 4 }

pred checkIn[g: Guest, r: Room] {
  no guests.g
  #r.guests < r.beds
  guests' = guests + r -> g
}

pred checkOut[g: Guest] {
  some guests.g
  guests' = guests - Room -> g
}

fact {
  no guests
  always (guests' = guests or some g: Guest | checkOut[g] or some r: Room | checkIn[g, r])
}

assert Fits { always all r: Room | #r.guests <= r.beds }
check Fits for 3 but 5 steps
