// One total order on the atoms of `elem`, whose scope becomes exact.
module util/ordering[exactly elem]

// These three names appear in the Analyzer's instance files.
private one sig Ord {
  First: set elem,
  Next: elem -> elem
} {
  pred/totalOrder[elem, First, Next]
}

fun first: one elem { Ord.First }
fun last: one elem { elem - Ord.Next.elem }
fun next: elem -> elem { Ord.Next }
fun prev: elem -> elem { ~(Ord.Next) }

// The elements strictly before, or strictly after, some atom of `e`.
fun prevs[e: elem]: set elem { ^(Ord.Next).e }
fun nexts[e: elem]: set elem { e.^(Ord.Next) }

pred lt[e1, e2: elem] { e1 in this/prevs[e2] }
pred gt[e1, e2: elem] { e1 in this/nexts[e2] }
pred lte[e1, e2: elem] { e1 = e2 or e1 in this/prevs[e2] }
pred gte[e1, e2: elem] { e1 = e2 or e1 in this/nexts[e2] }

fun larger[e1, e2: elem]: elem { e1 in this/prevs[e2] => e2 else e1 }
fun smaller[e1, e2: elem]: elem { e1 in this/prevs[e2] => e1 else e2 }

// Empty for an empty set.
fun max[es: set elem]: lone elem { es - this/prevs[es] }
fun min[es: set elem]: lone elem { es - this/nexts[es] }
