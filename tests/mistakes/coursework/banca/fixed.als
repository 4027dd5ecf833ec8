module banca

sig CodiceFiscale {}
sig Iban {}

sig Cliente {
	cf: one CodiceFiscale
}

abstract sig Tipo {}
one sig Base extends Tipo {}
one sig Premium extends Tipo {}

sig Conto {
	iban: one Iban,
	titolare: one Cliente,
	tipo: one Tipo
}

sig Stato {
	aperti: set Conto,
	bloccati: set Conto,
	saldo: Conto -> lone Int
}

fact cfUnico {
	all c1, c2: Cliente | c1.cf = c2.cf implies c1 = c2
}

fact ibanUnico {
	all c1, c2: Conto | c1.iban = c2.iban implies c1 = c2
}

fact massimoDueConti {
	all c: Cliente | #titolare.c <= 2
}

pred valido[s: Stato] {
	s.bloccati in s.aperti
	s.saldo.Int = s.aperti
	all c: s.aperti | c.tipo = Base implies s.saldo[c] >= 0
	all c: s.aperti | s.saldo[c] >= -2
}

pred operativo[s: Stato, c: Conto] {
	c in s.aperti and c not in s.bloccati
}

pred stessiConti[s, s1: Stato] {
	s1.aperti = s.aperti
	s1.bloccati = s.bloccati
}

pred apri[s, s1: Stato, c: Conto] {
	c not in s.aperti
	s1.aperti = s.aperti + c
	s1.bloccati = s.bloccati
	s1.saldo = s.saldo + c->0
}

pred versa[s, s1: Stato, c: Conto, importo: Int] {
	operativo[s, c]
	importo > 0 and importo <= 3
	s.saldo[c] <= 4
	s1.saldo = s.saldo ++ c->plus[s.saldo[c], importo]
	stessiConti[s, s1]
}

pred preleva[s, s1: Stato, c: Conto, importo: Int] {
	operativo[s, c]
	importo > 0 and importo <= 2
	c.tipo = Base implies s.saldo[c] >= importo else s.saldo[c] >= 0
	s1.saldo = s.saldo ++ c->minus[s.saldo[c], importo]
	stessiConti[s, s1]
}

assert apriValido {
	all s, s1: Stato, c: Conto | valido[s] and apri[s, s1, c] implies valido[s1]
}

assert prelevaValido {
	all s, s1: Stato, c: Conto, i: Int | valido[s] and preleva[s, s1, c, i] implies valido[s1]
}

pred primoVersamento {
	some disj s0, s1, s2: Stato, c: Conto |
		valido[s0] and apri[s0, s1, c] and versa[s1, s2, c, 3]
}

pred show {}

run show for 3
run primoVersamento for 3
check apriValido for 2
check prelevaValido for 2
