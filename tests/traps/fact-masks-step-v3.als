// expect: code check-restates-fact
// The fact is appended to a sig.
sig Seat {}
sig Flight { var sold, paid: set Seat } { sold in paid }
pred sell[f: Flight, s: Seat] { sold' = sold + f -> s and paid' = paid }
pred pay[f: Flight, s: Seat] { paid' = paid + f -> s and sold' = sold }
fact { no sold and no paid and always (some f: Flight, s: Seat | sell[f, s] or pay[f, s]) }
check PaidFirst { always no sold - paid }
