-- Hotel reservations

sig Document {}

sig Guest {
  document: one Document
}

abstract sig RoomType {
  beds: one Int
}
one sig Single extends RoomType {} { beds = 1 }
one sig Double extends RoomType {} { beds = 2 }
one sig Suite extends RoomType {} { beds = 3 }

sig Room {
  type: one RoomType,
  level: one Int
} {
  level >= 0
  level <= 3
}

abstract sig Status {}
one sig Confirmed extends Status {}
one sig Cancelled extends Status {}

sig Booking {
  holder: one Guest,
  guests: some Guest,
  room: one Room,
  checkIn: one Int,
  checkOut: one Int,
  status: one Status
} {
  checkIn >= 0
  checkOut > checkIn
  holder in guests
}

pred isValid[b: Booking] {
  b.status = Confirmed
}

pred overlapping[b1, b2: Booking] {
  b1.checkIn >= b2.checkIn and b1.checkOut <= b2.checkOut
}

fun bookingsOfNight[r: Room, d: Int]: set Booking {
  { b: Booking | isValid[b] and b.room = r and b.checkIn <= d and d < b.checkOut }
}

fact differentDocuments {
  all g1, g2: Guest | g1 != g2 => g1.document != g2.document
}

fact noUselessDocuments {
  #Document = #Guest
}

fact suitesOnTop {
  all r: Room | r.type = Suite => r.level = 3
}

fact enoughBeds {
  all b: Booking | #b.guests <= b.room.type.beds
}

fact roomNotBookedTwice {
  all disj b1, b2: Booking |
    (isValid[b1] and isValid[b2] and overlapping[b1, b2]) => b1.room != b2.room
}

assert oneBookingPerNight {
  all r: Room, d: Int | lone bookingsOfNight[r, d]
}

assert singleMeansAlone {
  all b: Booking | b.room.type = Single => b.guests = b.holder
}

pred show {
  #Booking = 3
  #Room = 1
  all b: Booking | isValid[b]
}

run show for 3
check oneBookingPerNight for 3
check singleMeansAlone for 3
