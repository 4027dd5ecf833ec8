// expect: code sum-of-set
// Two equal prices are added once.
sig Item { price: one Int } { price = 1 }
sig Cart { items: set Item }
fun total[c: Cart]: Int { sum c.items.price }
check { all c: Cart | #c.items = 2 implies total[c] = 2 }
