// MESI snooping protocol for one cache line
enum LineState { M, E, S, I }
sig Data {}

sig Cache {
  var state: one LineState,
  var copy: lone Data
}
one sig Memory { var word: one Data }

fun valid: set Cache { Cache - state.I }
fun current: Data { some state.M implies (state.M).copy else Memory.word }

pred readMiss[c: Cache] {
  c.state = I
  let demoted = state.(M + E) |
    state' = state ++ demoted->S ++ c->(no valid implies E else S)
  copy' = copy ++ c->current
  Memory.word' = current
}

pred writeHit[c: Cache, d: Data] {
  c.state in M + E
  state' = state ++ c->M
  copy' = copy ++ c->d
  word' = word
}

pred readForOwnership[c: Cache, d: Data] {
  c.state in S + I
  state' = (Cache - c)->I + c->M
  copy' = c->d
  Memory.word' = current
}

pred evict[c: Cache] {
  c in valid
  state' = state ++ c->I
  copy' = copy - c->Data
  Memory.word' = (c.state = M implies c.copy else Memory.word)
}

pred idle { state' = state and copy' = copy and word' = word }

fact bus {
  no valid and no copy
  always (idle or some c: Cache |
    readMiss[c] or evict[c] or some d: Data | writeHit[c, d] or readForOwnership[c, d])
}

assert Coherent { always all c: valid | c.copy = current }

check Coherent for 3 but 2 Data, 6 steps
run sharing { eventually (some state.M and eventually #state.S = 2) } for 3 but 2 Data, 6 steps
