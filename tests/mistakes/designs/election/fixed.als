// Leader election by majority vote
open util/ordering[Term]

sig Term {}
sig Node {
  var votes: Term -> Node,
  var candidate: set Term,
  var leads: set Term
}

fun supporters[c: Node, t: Term]: set Node { { n: Node | t->c in n.votes } }
pred majority[ns: set Node] { #ns > #(Node - ns) }

pred campaign[n: Node, t: Term] {
  t not in n.candidate
  no n.votes[t]
  no n.candidate & t.nexts
  candidate' = candidate + n->t
  votes' = votes + n->t->n
  leads' = leads
}

pred grant[n, c: Node, t: Term] {
  t in c.candidate
  no n.votes[t + t.nexts]
  votes' = votes + n->t->c
  candidate' = candidate
  leads' = leads
}

pred win[n: Node, t: Term] {
  t in n.candidate
  majority[supporters[n, t]]
  leads' = leads + n->t
  votes' = votes
  candidate' = candidate
}

pred skip { votes' = votes and candidate' = candidate and leads' = leads }

fact init { no votes and no candidate and no leads }
fact transitions {
  always (skip or some n: Node, t: Term |
    campaign[n, t] or win[n, t] or some c: Node - n | grant[n, c, t])
}

assert OneLeaderPerTerm { always all t: Term | lone leads.t }

check OneLeaderPerTerm for exactly 3 Node, 2 Term, 7 steps
run elected { eventually some leads } for exactly 3 Node, 2 Term, 5 steps
