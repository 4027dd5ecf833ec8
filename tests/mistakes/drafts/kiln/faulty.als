open util/ordering[T]
sig T {}

enum Phase { Clay, Dried, Bisque, Glazed, Finished }

sig Piece { phase: Phase one -> T }

pred work[p: Piece, a, b: Phase, t, u: T] {
  p.phase.t = a
  p.phase.u = b
  all q: Piece - p | q.phase.u = q.phase.t
}

pred dry[p: Piece, t, u: T]       { work[p, Clay, Dried, t, u] }
pred firstFire[p: Piece, t, u: T] { work[p, Dried, Bisque, t, u] }
pred glaze[p: Piece, t, u: T]     { work[p, Bisque, Glazed, t, u] }
pred glostFire[p: Piece, t, u: T] { work[p, Glazed, Finished, t, u] }
pred rest[t, u: T]                { phase.u = phase.t }

fact Studio {
  all p: Piece | p.phase.first = Clay
  all t: T, u: T & t.next | rest[t, u] or
    some p: Piece | dry[p, t, u] or firstFire[p, t, u] or glaze[p, t, u] or glostFire[p, t, u]
}

assert FiredTwice {
  all p: Piece, t: T | p.phase.t = Finished implies Bisque in p.phase.(t.prevs)
}

check FiredTwice for 2 Piece, 7 T
run PairOfMugs { Piece.phase.last = Finished } for exactly 2 Piece, 7 T
