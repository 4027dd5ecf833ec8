// expect: code union-of-numbers
// The numbers stand in a tuple of an override.
sig Bin { var stock: one Int }
pred take[b: Bin, n: Int] { n > 0 and b.stock >= n and stock' = stock ++ b -> (b.stock - n) }
run { some b: Bin, n: Int | take[b, n] }
