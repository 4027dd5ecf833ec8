module teatro

abstract sig Settore {}
one sig Platea, Galleria, Palco extends Settore {}

sig Posto {
  settore: one Settore,
  numero: one Int
} { numero > 0 }

sig Data {}
sig Compagnia {}

sig Spettacolo {
  data: one Data,
  compagnia: one Compagnia
}

abstract sig Spettatore {}
sig Abbonato extends Spettatore {
  postoFisso: one Posto
}
sig Occasionale extends Spettatore {}

sig Biglietto {
  per: one Spettacolo,
  posto: one Posto,
  titolare: one Spettatore,
  prezzo: one Int
} { prezzo >= 0 }

fun venduti[s: Spettacolo]: set Biglietto { per.s }

pred esaurito[s: Spettacolo] { venduti[s].posto = Posto }

fact numeriDiversi {
  all disj p, q: Posto | p.settore = q.settore implies p.numero != q.numero
}

fact unoSpettacoloAlGiorno {
  all disj s1, s2: Spettacolo | s1.data != s2.data
}

fact nienteDateInutili {
  #Data = #Spettacolo
}

fact bigliettoUnico {
  all disj b1, b2: Biglietto | b1.posto != b2.posto and b1.per != b2.per
}

fact postiAbbonati {
  all disj a1, a2: Abbonato | a1.postoFisso != a2.postoFisso
  all b: Biglietto | b.titolare in Abbonato implies b.posto = b.titolare.postoFisso
  all b: Biglietto | b.titolare in Occasionale implies b.posto not in Abbonato.postoFisso
}

fact prezzi {
  all b: Biglietto {
    b.titolare in Abbonato implies b.prezzo = 0
    (b.titolare in Occasionale and b.posto.settore = Galleria) implies b.prezzo = 2
    (b.titolare in Occasionale and b.posto.settore != Galleria) implies b.prezzo = 5
  }
}

fact spettatoriConBiglietto {
  all o: Occasionale | some b: Biglietto | b.titolare = o
}

assert noOverbooking {
  all s: Spettacolo | #venduti[s] <= #Posto
}

assert abbonatoUnBiglietto {
  all a: Abbonato, s: Spettacolo | lone venduti[s] & titolare.a
}

pred mondo1 {
  #Spettacolo = 2
  #Abbonato = 1
}

pred mondo2 {
  #Posto = 3
  some s: Spettacolo | esaurito[s]
}

run mondo1 for 4
run mondo2 for 4
check noOverbooking for 4
check abbonatoUnBiglietto for 4
