enum Country { Norland, Sudia, Estavia }

sig Traveller { citizenOf: some Country }

sig Passport {
  holder: one Traveller,
  issuer: one Country
}

sig Crossing {
  who: one Traveller,
  shows: one Passport,
  into: one Country
}

fact IssuedToCitizens {
  all p: Passport, t: p.holder | p.issuer in t.citizenOf
}

fact BorderControl {
  all c: Crossing | c.who in c.shows.holder
}

assert DocumentIdentifies {
  all a, b: Crossing | a.shows = b.shows implies a.who = b.who
}

check DocumentIdentifies for 4

run DualNational {
  some disj a, b: Crossing | a.who = b.who and a.shows.issuer != b.shows.issuer
} for 4
