some sig Station { right: one Station }
var sig Holding, Sending in Station {}
// stations with a token waiting on their incoming link
var sig Incoming in Station {}

fact Ring { all s: Station | Station in s.^right }

pred init {
  one Holding
  no Sending
}

pred beginSend[s: Station] {
  s in Holding - Sending
  Sending' = Sending + s
  Holding' = Holding and Incoming' = Incoming
}

pred endSend[s: Station] {
  s in Sending
  Sending' = Sending - s
  Holding' = Holding and Incoming' = Incoming
}

pred pass[s: Station] {
  s in Holding - Sending
  Holding' = Holding - s
  Incoming' = Incoming + s.right
  Sending' = Sending
}

pred receive[s: Station] {
  s in Incoming
  Incoming' = Incoming - s
  Holding' = Holding + s
  Sending' = Sending
}

fact { init and always (some s: Station | beginSend[s] or endSend[s] or pass[s] or receive[s]) }

assert OneSender { always lone Sending }
assert TokenSurvives { always some Holding + Incoming }

check OneSender for 3 but 8 steps
check TokenSurvives for 3 but 8 steps
run AllSend { all s: Station | eventually s in Sending } for exactly 2 Station, 10 steps
