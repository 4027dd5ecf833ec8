// Mutual exclusion by passing a token round a ring
sig Station { succ: one Station }

var sig HasToken, InTransitTo, Transmitting in Station {}

fact ring { all s: Station | Station in s.^succ }

fact initially {
  one HasToken
  no Transmitting
  no InTransitTo
}

pred seize[s: Station] {
  s in HasToken - Transmitting
  Transmitting' = Transmitting + s
  HasToken' = HasToken
  InTransitTo' = InTransitTo
}

pred forward[s: Station] {
  s in HasToken
  Transmitting' = Transmitting - s
  HasToken' = HasToken - s
  InTransitTo' = InTransitTo + s.succ
}

pred receive[s: Station] {
  s in InTransitTo
  InTransitTo' = InTransitTo - s
  HasToken' = HasToken + s
  Transmitting' = Transmitting
}

fact moves { always some s: Station | seize[s] or forward[s] or receive[s] }

assert NoCollision { always lone Transmitting }
assert TokenSurvives { always some HasToken + InTransitTo }

check NoCollision for 3 but 9 steps
check TokenSurvives for 3 but 9 steps
run everyoneSends {
  all s: Station | eventually s in Transmitting
} for exactly 3 Station, 9 steps
