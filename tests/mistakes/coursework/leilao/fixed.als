module leilao
open util/ordering[Estado]

sig Utilizador {}

sig Artigo {
	vendedor: one Utilizador,
	precoBase: one Int
} { precoBase > 0 }

sig Lance {
	licitador: one Utilizador,
	artigo: one Artigo,
	valor: one Int
}

sig Estado {
	abertos: set Artigo,
	vendidos: set Artigo,
	lances: set Lance
}

fun lancesDe[e: Estado, a: Artigo]: set Lance {
	e.lances & artigo.a
}

pred inicial[e: Estado] {
	no e.abertos and no e.vendidos and no e.lances
}

pred abrir[e, e1: Estado, a: Artigo] {
	a not in e.abertos + e.vendidos
	e1.abertos = e.abertos + a
	e1.vendidos = e.vendidos
	e1.lances = e.lances
}

pred licitar[e, e1: Estado, l: Lance] {
	l.artigo in e.abertos
	l.licitador != l.artigo.vendedor
	l.valor >= l.artigo.precoBase
	all o: lancesDe[e, l.artigo] | l.valor > o.valor
	e1.lances = e.lances + l
	e1.abertos = e.abertos
	e1.vendidos = e.vendidos
}

pred fechar[e, e1: Estado, a: Artigo] {
	a in e.abertos
	e1.abertos = e.abertos - a
	some lancesDe[e, a] => e1.vendidos = e.vendidos + a else e1.vendidos = e.vendidos
	e1.lances = e.lances
}

fact execucao {
	inicial[first]
	all e: Estado - last |
		(some a: Artigo | abrir[e, e.next, a] or fechar[e, e.next, a])
		or (some l: Lance | licitar[e, e.next, l])
}

assert vendidoTemLance {
	all e: Estado, a: e.vendidos | some lancesDe[e, a]
}

assert semEmpates {
	all e: Estado, a: Artigo | no disj x, y: lancesDe[e, a] | x.valor = y.valor
}

pred show {}

pred umaVenda {
	some last.vendidos
}

run show for 3 but 5 Estado
run umaVenda for 3 but 5 Estado
check vendidoTemLance for 3 but 5 Estado
check semEmpates for 2 but 4 Estado
