// expect: code overflow
// Fifteen is shown as -1.
one sig Plot { width, depth: one Int }
fun area: one Int { mul[Plot.width, Plot.depth] }
run { Plot.width = 5 and Plot.depth = 3 }
