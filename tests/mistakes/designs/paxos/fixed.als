// Single-decree Paxos, reduced to promises and votes
open util/ordering[Ballot]

sig Ballot { var proposal: lone Value }
sig Value {}
sig Acceptor {
  var promised: lone Ballot,
  var voted: set Ballot
}
sig Quorum { members: some Acceptor }

fact quorums {
  Quorum.members = Acceptor
  all p, q: Quorum | some p.members & q.members
}

fun chosen: set Value {
  { b: Ballot | some q: Quorum | q.members in voted.b }.proposal
}

pred propose[b: Ballot, v: Value, q: Quorum] {
  no b.proposal
  // phase 1 is taken as one round trip
  no q.members.promised & b.*next
  promised' = promised ++ q.members->b
  let highest = max[q.members.voted] |
    some highest implies v = highest.proposal
  proposal' = proposal + b->v
  voted' = voted
}

pred accept[a: Acceptor, b: Ballot] {
  some b.proposal
  no a.promised & b.nexts
  voted' = voted + a->b
  promised' = promised ++ a->b
  proposal' = proposal
}

pred stutter { proposal' = proposal and promised' = promised and voted' = voted }

fact protocol {
  no proposal and no promised and no voted
  always (stutter or some b: Ballot |
    (some v: Value, q: Quorum | propose[b, v, q]) or (some a: Acceptor | accept[a, b]))
}

assert Agreement { always lone chosen }

check Agreement for 2 but 3 Acceptor, 7 steps
run decides { eventually some chosen } for 2 but exactly 3 Acceptor, 7 steps
