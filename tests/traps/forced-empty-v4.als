// expect: code empty-sig
// The fact compares a ticket with itself. That the check counts tickets does not mean that none is wanted.
sig Seat {}
sig Ticket { seat: Seat }
fact { all a: Ticket, b: Ticket | a.seat != b.seat }
check { #Ticket <= #Seat }
