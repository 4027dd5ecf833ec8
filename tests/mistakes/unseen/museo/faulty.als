module museo

-- SIGNATURES

sig Autore {}
sig Ente {}

abstract sig Opera {
	autore: one Autore,
	valore: one Int
} {
	valore > 0
}
sig Dipinto extends Opera {}
sig Scultura extends Opera {}

abstract sig Sala { capienza: one Int }
one sig SalaRossa extends Sala {}
one sig SalaBlu extends Sala {}
one sig Cortile extends Sala {}

sig Museo {
	collezione: set Opera,
	esposte: Opera -> Sala,
	prestiti: Opera -> Ente
}

-- FACTS

fact capienzaSale {
	SalaRossa.capienza = 2
	SalaBlu.capienza = 1
	Cortile.capienza = 2
}

fact ogniAutoreHaOpere {
	all a: Autore | some o: Opera | o.autore = a
}

-- INVARIANTE

pred soloOpereProprie[m: Museo] {
	m.esposte.Sala in m.collezione
	m.prestiti.Ente in m.collezione
}

pred unSoloPosto[m: Museo] {
	all o: Opera | #(o.(m.esposte)) + #(o.(m.prestiti)) in 0 + 1
	all o: Opera | some o.(m.prestiti) implies no o.(m.esposte)
}

pred saleOk[m: Museo] {
	all s: Sala | #(m.esposte.s) <= s.capienza
	no d: Dipinto | d -> Cortile in m.esposte
}

pred inv[m: Museo] {
	soloOpereProprie[m] and unSoloPosto[m] and saleOk[m]
}

-- OPERAZIONI

pred esponi[m, m1: Museo, o: Opera, s: Sala] {
	o in m.collezione
	no o.(m.esposte) and no o.(m.prestiti)
	#(m.esposte.s) < s.capienza
	s = Cortile implies o in Scultura
	m1.esposte = m.esposte + o -> s
	m1.collezione = m.collezione
	m1.prestiti = m.prestiti
}

pred presta[m, m1: Museo, o: Opera, e: Ente] {
	o in m.collezione
	no o.(m.prestiti)
	o.valore < 6
	m1.prestiti = m.prestiti + o -> e
	m1.collezione = m.collezione
}

-- ASSERTIONS

assert esponiOk {
	all m, m1: Museo, o: Opera, s: Sala | inv[m] and esponi[m, m1, o, s] implies inv[m1]
}

assert prestaOk {
	all m, m1: Museo, o: Opera, e: Ente | inv[m] and presta[m, m1, o, e] implies inv[m1]
}

pred show {}

run show for 3
check esponiOk for 3 but 2 Museo
check prestaOk for 3 but 2 Museo
