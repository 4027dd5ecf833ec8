// expect: code sum-of-set
// The comparison sums the set without the word.
sig Parcel { weight: one Int } { weight > 0 and weight < 4 }
sig Drone { cargo: set Parcel }
fact { all d: Drone | d.cargo.weight <= 3 }
run { some d: Drone | #d.cargo = 2 }
