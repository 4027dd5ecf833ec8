// One term of a leader election
sig Server { var votedFor: lone Server }
var sig Candidate, Leader in Server {}

pred majority[vs: set Server] { #vs >= div[#Server, 2] }

pred stand[s: Server] {
  no s.votedFor
  Candidate' = Candidate + s
  votedFor' = votedFor + s->s
  Leader' = Leader
}

pred vote[s, c: Server] {
  no s.votedFor
  c in Candidate
  votedFor' = votedFor + s->c
  Candidate' = Candidate
  Leader' = Leader
}

pred win[c: Server] {
  c in Candidate
  majority[votedFor.c]
  Leader' = Leader + c
  Candidate' = Candidate - c
  votedFor' = votedFor
}

pred noop { votedFor' = votedFor and Candidate' = Candidate and Leader' = Leader }

fact {
  no votedFor and no Candidate and no Leader
  always (noop or some s: Server | stand[s] or win[s] or some c: Server | vote[s, c])
}

assert OneLeader { always lone Leader }
check OneLeader for 4 but 8 steps
run Elected { eventually some Leader } for exactly 3 Server, 6 steps
