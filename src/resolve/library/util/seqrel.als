// Sequences as relations from the ordered atoms of `SeqIdx` to elements. What does not fit within
// the indices is dropped.
module util/seqrel[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred isSeq[s: SeqIdx -> elem] {
  s in SeqIdx -> lone elem
  inds[s] - inds[s].(ord/next) in ord/first
}

fun elems[s: SeqIdx -> elem]: set elem { SeqIdx.s }
fun first[s: SeqIdx -> elem]: lone elem { firstIdx.s }
fun last[s: SeqIdx -> elem]: lone elem { lastIdx[s].s }
fun rest[s: SeqIdx -> elem]: SeqIdx -> elem { (ord/next).s }
fun butlast[s: SeqIdx -> elem]: SeqIdx -> elem { (SeqIdx - lastIdx[s]) <: s }

pred isEmpty[s: SeqIdx -> elem] { no s }
pred hasDups[s: SeqIdx -> elem] { #elems[s] < #inds[s] }

fun inds[s: SeqIdx -> elem]: set SeqIdx { s.elem }
fun lastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/max[inds[s]] }

// The first free index; empty if the sequence is full.
fun afterLastIdx[s: SeqIdx -> elem]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

fun idxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/min[s.e] }
fun lastIdxOf[s: SeqIdx -> elem, e: elem]: lone SeqIdx { ord/max[s.e] }
fun indsOf[s: SeqIdx -> elem, e: elem]: set SeqIdx { s.e }

fun add[s: SeqIdx -> elem, e: elem]: SeqIdx -> elem { s ++ afterLastIdx[s] -> e }
fun setAt[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem { s ++ i -> e }

fun insert[s: SeqIdx -> elem, i: SeqIdx, e: elem]: SeqIdx -> elem {
  ord/prevs[i] <: s + i -> e + ord/nexts[i] <: (ord/prev).s
}

fun delete[s: SeqIdx -> elem, i: SeqIdx]: SeqIdx -> elem {
  ord/prevs[i] <: s + (i + ord/nexts[i]) <: (ord/next).s
}

fun append[s1, s2: SeqIdx -> elem]: SeqIdx -> elem {
  s1 + { new, old: SeqIdx |
    #ord/prevs[new] = #ord/prevs[old] fun/add (#ord/prevs[lastIdx[s1]] fun/add 1) }.s2
}

// Both ends are included.
fun subseq[s: SeqIdx -> elem, from, to: SeqIdx]: SeqIdx -> elem {
  { new, old: SeqIdx | #ord/prevs[new] = #ord/prevs[old] fun/sub #ord/prevs[from] }
    .((SeqIdx - ord/nexts[to]) <: s)
}
