// expect: code equals-whole-sig
// Every team would have every coach.
sig Person {}
sig Coach in Person {}
sig Team { trainers: some Person } { trainers = Coach }
run { some disj a, b: Team | no a.trainers & b.trainers }
