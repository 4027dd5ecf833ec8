module banca

sig Cliente {}
sig Conto {}

abstract sig Carta {}
sig Bancomat, CartaDiCredito extends Carta {}

sig Banca {
	clienti: set Cliente,
	aperti: set Conto,
	intestatari: Conto -> Cliente,
	carte: Carta -> lone Conto
}

// invarianti
pred contiIntestati[b: Banca] {
	all c: b.aperti | some b.intestatari[c]
	b.intestatari in b.aperti -> b.clienti
}

pred carteValide[b: Banca] {
	all k: Carta | b.carte[k] in b.aperti
}

pred maxUnaCartaDiCredito[b: Banca] {
	all c: Conto | #(b.carte.c & CartaDiCredito) <= 1
}

pred consistente[b: Banca] {
	contiIntestati[b] and carteValide[b] and maxUnaCartaDiCredito[b]
}

// operazioni
pred apriConto[prima, dopo: Banca, c: Conto, cl: Cliente] {
	c not in prima.aperti
	dopo.clienti = prima.clienti + cl
	dopo.aperti = prima.aperti + c
	dopo.intestatari = prima.intestatari + c -> cl
	dopo.carte = prima.carte
}

pred emettiCarta[prima, dopo: Banca, c: Conto, k: Carta] {
	c in prima.aperti
	no prima.carte[k]
	k in CartaDiCredito implies no (prima.carte.c & CartaDiCredito)
	dopo.carte = prima.carte + k -> c
	dopo.clienti = prima.clienti
	dopo.aperti = prima.aperti
	dopo.intestatari = prima.intestatari
}

pred chiudiConto[prima, dopo: Banca, c: Conto] {
	c in prima.aperti
	dopo.aperti = prima.aperti - c
	dopo.intestatari = prima.intestatari - (c -> Cliente)
	dopo.clienti = prima.clienti
	dopo.carte = prima.carte
}

assert aperturaCorretta {
	all b1, b2: Banca, c: Conto, cl: Cliente |
		consistente[b1] and apriConto[b1, b2, c, cl] implies consistente[b2]
}

assert emissioneCorretta {
	all b1, b2: Banca, c: Conto, k: Carta |
		consistente[b1] and emettiCarta[b1, b2, c, k] implies consistente[b2]
}

assert chiusuraCorretta {
	all b1, b2: Banca, c: Conto |
		consistente[b1] and chiudiConto[b1, b2, c] implies consistente[b2]
}

check aperturaCorretta for 3
check emissioneCorretta for 3
check chiusuraCorretta for 3
run chiudiConto for 3 but 2 Banca
