sig Passenger {}
sig Seat {}
sig ExitRow in Seat {}
sig Child in Passenger {}

sig Flight {
  booked: set Passenger,
  seatOf: Passenger -> Seat
}

pred valid[f: Flight] {
  f.seatOf.Seat in f.booked
  all p: Passenger | lone f.seatOf[p]
  all s: Seat | lone f.seatOf.s
  no f.seatOf[Child] & ExitRow
}

pred available[f: Flight, p: Passenger, s: Seat] {
  no f.seatOf.s
  p in Child => s !in ExitRow
}

pred checkIn[f, g: Flight, p: Passenger, s: Seat] {
  p in f.booked && no f.seatOf[p] && available[f, p, s]
  g.seatOf = f.seatOf + p->s
  g.booked = f.booked
}

pred changeSeat[f, g: Flight, p: Passenger, s: Seat] {
  some f.seatOf[p] && available[f, p, s]
  g.seatOf = f.seatOf + p->s
  g.booked = f.booked
}

check Preserved {
  all f, g: Flight, p: Passenger, s: Seat |
    valid[f] && (checkIn[f, g, p, s] || changeSeat[f, g, p, s]) => valid[g]
} for 4 but 2 Flight

run checkIn for 3
