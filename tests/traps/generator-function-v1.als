// expect: code missing-generator
// No bag need exist with just those items.
sig Item {}
sig Bag { items: set Item }
fun merged[a, b: Bag]: lone Bag { { c: Bag | c.items = a.items + b.items } }
check { all a, b: Bag | a.items in merged[a, b].items }
