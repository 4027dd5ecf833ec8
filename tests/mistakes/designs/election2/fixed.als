// Raft-style leader election, without the log
open util/ordering[Term]

sig Term {}
sig Node {
  var term: one Term,
  var ballot: Term -> Node
}
var sig Candidate, Leader in Node {}

fun supporters[c: Node]: set Node { { n: Node | c.term->c in n.ballot } }
pred majority[ns: set Node] { #ns > #(Node - ns) }

pred campaign[n: Node] {
  n not in Leader
  n.term != last
  let t = n.term.next {
    term' = term ++ n->t
    ballot' = ballot + n->t->n
  }
  Candidate' = Candidate + n
  Leader' = Leader
}

pred grant[voter, c: Node] {
  c in Candidate - voter
  gte[c.term, voter.term]
  no voter.ballot[c.term]
  term' = term ++ voter->c.term
  ballot' = ballot + voter->c.term->c
  Candidate' = Candidate - voter
  Leader' = Leader - voter
}

pred win[c: Node] {
  c in Candidate
  majority[supporters[c]]
  Leader' = Leader + c
  Candidate' = Candidate - c
  term' = term
  ballot' = ballot
}

pred skip {
  term' = term and ballot' = ballot
  Candidate' = Candidate and Leader' = Leader
}

fact {
  Node.term = first
  no ballot and no Candidate + Leader
  always (skip or some n: Node | campaign[n] or win[n] or some c: Node | grant[n, c])
}

assert OneLeaderPerTerm {
  always all disj a, b: Leader | a.term != b.term
}

check OneLeaderPerTerm for exactly 3 Node, 2 Term, 7 steps
run elected { eventually some Leader } for exactly 3 Node, 2 Term, 7 steps
