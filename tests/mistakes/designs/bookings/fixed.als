// Meeting-room booking API
open util/ordering[Slot] as slots
open util/ordering[State] as states

sig Slot {}
sig Room {}
sig Booking {
  room: one Room,
  begin, end: one Slot
} {
  slots/lte[begin, end]
}
sig State { confirmed: set Booking }

fun span[b: Booking]: set Slot {
  { s: Slot | slots/gte[s, b.begin] and slots/lte[s, b.end] }
}

pred clashes[new, old: Booking] {
  new.room = old.room
  slots/lte[new.begin, old.end] and slots/lte[old.begin, new.end]
}

pred book[s, t: State, b: Booking] {
  no old: s.confirmed | clashes[b, old]
  t.confirmed = s.confirmed + b
}

pred cancel[s, t: State, b: Booking] {
  b in s.confirmed
  t.confirmed = s.confirmed - b
}

pred reschedule[s, t: State, old, new: Booking] {
  old in s.confirmed and old != new
  no other: s.confirmed - old | clashes[new, other]
  t.confirmed = s.confirmed - old + new
}

fact calls {
  no states/first.confirmed
  all s: State - states/last | let t = states/next[s] | some b: Booking |
    book[s, t, b] or cancel[s, t, b] or some c: Booking | reschedule[s, t, b, c]
}

assert NoDoubleBooking {
  all s: State, r: Room, x: Slot | lone b: s.confirmed | b.room = r and x in span[b]
}

check NoDoubleBooking for 4 but 2 Room
run busyRoom { some s: State, r: Room | #(s.confirmed & room.r) = 3 } for 4 but 2 Room
