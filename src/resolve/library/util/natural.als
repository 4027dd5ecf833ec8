// The natural numbers as ordered atoms. The scope of `Natural` says how many there are, and a
// result beyond them is empty.
module util/natural

private open util/ordering[Natural] as ord

sig Natural {}
one sig Zero in Natural {}
lone sig One in Natural {}

fact {
  Zero = ord/first
  One = ord/first.(ord/next)
}

fun inc[n: Natural]: lone Natural { n.(ord/next) }
fun dec[n: Natural]: lone Natural { n.(ord/prev) }

// A number's value is the count of the numbers below it.
fun add[n1, n2: Natural]: lone Natural {
  { n: Natural | #ord/prevs[n] = #ord/prevs[n1] fun/add #ord/prevs[n2] }
}

fun sub[n1, n2: Natural]: lone Natural {
  { n: Natural | #ord/prevs[n1] = #ord/prevs[n2] fun/add #ord/prevs[n] }
}

fun mul[n1, n2: Natural]: lone Natural {
  { n: Natural | #ord/prevs[n] = #(ord/prevs[n1] -> ord/prevs[n2]) }
}

// Empty unless the division is exact.
fun div[n1, n2: Natural]: lone Natural {
  { n: Natural | #ord/prevs[n1] = #(ord/prevs[n2] -> ord/prevs[n]) }
}

pred gt[n1, n2: Natural] { ord/gt[n1, n2] }
pred lt[n1, n2: Natural] { ord/lt[n1, n2] }
pred gte[n1, n2: Natural] { ord/gte[n1, n2] }
pred lte[n1, n2: Natural] { ord/lte[n1, n2] }

fun max[ns: set Natural]: lone Natural { ord/max[ns] }
fun min[ns: set Natural]: lone Natural { ord/min[ns] }
