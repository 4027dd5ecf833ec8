// expect: code overflow
// Twelve is shown as -4.
sig Crate { weight: one Int } { weight = 4 }
fun load: Int { sum c: Crate | c.weight }
run { #Crate = 3 }
