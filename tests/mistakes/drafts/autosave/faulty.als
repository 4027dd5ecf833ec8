sig Rev {}

one sig Client {
  var draft: one Rev,
  var inFlight: lone Rev
}
one sig Server { var stored: one Rev }
var lone sig Dirty in Client {}

pred type[r: Rev] {
  Client.draft' = r
  some Dirty'
  inFlight' = inFlight and stored' = stored
}

pred upload {
  some Dirty and no Client.inFlight
  Client.inFlight' = Client.draft
  no Dirty'
  draft' = draft and stored' = stored
}

pred land {
  some Client.inFlight
  Server.stored' = Client.inFlight
  no Client.inFlight'
  draft' = draft and Dirty' = Dirty
}

pred think { draft' = draft and inFlight' = inFlight and stored' = stored and Dirty' = Dirty }

fact {
  Client.draft = Server.stored and no Dirty and no inFlight
  always (think or upload or land or some r: Rev | type[r])
}

assert CleanMeansSaved {
  always (no Dirty implies Server.stored = Client.draft)
}

check CleanMeansSaved for 3 but 8 steps
run { eventually land } for 3 but 8 steps
