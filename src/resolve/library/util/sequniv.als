// Sequences as relations from the indices `seq/Int` to elements. The keyword `seq` opens this
// module. What does not fit within the indices is dropped.
module util/sequniv

pred isSeq[s: Int -> univ] {
  s in seq/Int -> lone univ
  s.univ - s.univ.(fun/next) in 0
}

fun elems[s: Int -> univ]: set (Int.s) { seq/Int.s }
fun first[s: Int -> univ]: lone (Int.s) { 0.s }
fun last[s: Int -> univ]: lone (Int.s) { lastIdx[s].s }
fun rest[s: Int -> univ]: s { seq/Int <: (fun/next).s }
fun butlast[s: Int -> univ]: s { (seq/Int - lastIdx[s]) <: s }

pred isEmpty[s: Int -> univ] { no s }
pred hasDups[s: Int -> univ] { #elems[s] < #inds[s] }

fun inds[s: Int -> univ]: set Int { s.univ }
fun lastIdx[s: Int -> univ]: lone Int { integer/max[s.univ] }

// The first free index; empty if the sequence is full.
fun afterLastIdx[s: Int -> univ]: lone Int { integer/min[seq/Int - s.univ] }

fun idxOf[s: Int -> univ, e: univ]: lone Int { integer/min[s.e] }
fun lastIdxOf[s: Int -> univ, e: univ]: lone Int { integer/max[s.e] }
fun indsOf[s: Int -> univ, e: univ]: set Int { s.e }

fun add[s: Int -> univ, e: univ]: s + seq/Int -> e { s ++ afterLastIdx[s] -> e }
fun setAt[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e { s ++ i -> e }

fun insert[s: Int -> univ, i: Int, e: univ]: s + seq/Int -> e {
  seq/Int <: (integer/prevs[i] <: s + i -> e + integer/nexts[i] <: ~(fun/next).s)
}

fun delete[s: Int -> univ, i: Int]: s {
  integer/prevs[i] <: s + (i + integer/nexts[i]) <: (fun/next).s
}

fun append[s1, s2: Int -> univ]: s1 + s2 {
  no s1 => s2
  else s1 + { new, old: seq/Int | int[new] = int[old] fun/add (lastIdx[s1] fun/add 1) }.s2
}

// Both ends are included.
fun subseq[s: Int -> univ, from, to: Int]: s {
  { new, old: seq/Int | int[new] = int[old] fun/sub from }.((seq/Int - integer/nexts[to]) <: s)
}
