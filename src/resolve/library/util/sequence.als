// Sequences as atoms of `Seq`, no two with the same contents. The scope of `SeqIdx` is the
// greatest length. An operation is a predicate, since its result need not exist as an atom.
module util/sequence[elem]

open util/ordering[SeqIdx] as ord

sig SeqIdx {}

sig Seq {
  seqElems: SeqIdx -> lone elem
} {
  // No gaps.
  seqElems.elem.(ord/prev) in seqElems.elem
}

fact { all disj a, b: Seq | a.seqElems != b.seqElems }

fun firstIdx: SeqIdx { ord/first }
fun finalIdx: SeqIdx { ord/last }

pred noDuplicates { no s: Seq | hasDups[s] }

// Every sequence that fits is an atom.
pred allExist {
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem | some afterLastIdx[s] implies some longer: Seq | this/add[s, e, longer]
}

// The atoms are exactly the sequences that fit and repeat no element.
pred allExistNoDuplicates {
  this/noDuplicates
  some s: Seq | isEmpty[s]
  all s: Seq, e: elem - elems[s] |
    some afterLastIdx[s] implies some longer: Seq | this/add[s, e, longer]
}

fun at[s: Seq, i: SeqIdx]: lone elem { i.(s.seqElems) }
fun elems[s: Seq]: set elem { at[s, SeqIdx] }
fun first[s: Seq]: lone elem { at[s, firstIdx] }
fun last[s: Seq]: lone elem { at[s, lastIdx[s]] }

pred isEmpty[s: Seq] { no elems[s] }
pred hasDups[s: Seq] { #elems[s] < #inds[s] }

fun inds[s: Seq]: set SeqIdx { s.seqElems.elem }
fun lastIdx[s: Seq]: lone SeqIdx { ord/max[inds[s]] }

// The first free index; empty if the sequence is full.
fun afterLastIdx[s: Seq]: lone SeqIdx { ord/min[SeqIdx - inds[s]] }

fun idxOf[s: Seq, e: elem]: lone SeqIdx { ord/min[indsOf[s, e]] }
fun lastIdxOf[s: Seq, e: elem]: lone SeqIdx { ord/max[indsOf[s, e]] }
fun indsOf[s: Seq, e: elem]: set SeqIdx { s.seqElems.e }

pred rest[s, r: Seq] {
  not isEmpty[s]
  r.seqElems = (ord/next).(s.seqElems)
}

pred startsWith[s, prefix: Seq] { inds[prefix] <: s.seqElems = prefix.seqElems }

pred add[s: Seq, e: elem, added: Seq] {
  startsWith[added, s]
  at[added, afterLastIdx[s]] = e
  #inds[added] = #inds[s] fun/add 1
}

pred setAt[s: Seq, idx: SeqIdx, e: elem, setted: Seq] { setted.seqElems = s.seqElems ++ idx -> e }

pred insert[s: Seq, idx: SeqIdx, e: elem, inserted: Seq] {
  at[inserted, idx] = e
  all i: ord/prevs[idx] | at[inserted, i] = at[s, i]
  all i: ord/nexts[idx] | at[inserted, i] = at[s, i.(ord/prev)]
  #inds[inserted] = #inds[s] fun/add 1
}

// `dest` holds all of `source`, from `destStart` on.
pred copy[source, dest: Seq, destStart: SeqIdx] {
  all old: inds[source] | some new: SeqIdx {
    ord/gte[new, destStart]
    #(ord/prevs[new] - ord/prevs[destStart]) = #ord/prevs[old]
    at[dest, new] = at[source, old]
  }
}

pred append[s1, s2, appended: Seq] {
  startsWith[appended, s1]
  copy[s2, appended, afterLastIdx[s1]]
  #inds[appended] = #inds[s1] fun/add #inds[s2]
}

// Both ends are included.
pred subseq[s, sub: Seq, from, to: SeqIdx] {
  ord/lte[from, to]
  copy[sub, s, from]
  #inds[sub] = #(to + ord/prevs[to] - ord/prevs[from])
}
