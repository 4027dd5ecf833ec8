open util/integer

sig A { n: set Int }

check LargestIsOneNumber { all a: A | some a.n implies #max[a.n] = 1 } for 2 expect 0
run OtherAtomsPass { some a: A | #max[a.n + a] = 2 } for 2 expect 1
run SumOfLeast { some a: A | #a.n = 2 and plus[min[a.n], 1] = max[a.n] } for 2 expect 1
