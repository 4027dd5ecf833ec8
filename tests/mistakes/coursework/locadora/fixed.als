module locadora

abstract sig Categoria {}
one sig Popular, Luxo extends Categoria {}

sig Placa {}

sig Carro {
	placa: one Placa,
	categoria: one Categoria
}

abstract sig Cliente {}
sig ClienteComum extends Cliente {}
sig ClienteVip extends Cliente {}

sig Locadora {
	patio: set Carro,
	alugados: Cliente -> Carro,
	historico: Cliente -> Carro
}

fact placasDiferentes {
	all c1, c2: Carro | c1 != c2 implies c1.placa != c2.placa
}

fact semPlacaSolta {
	Placa = Carro.placa
}

fun frota[l: Locadora]: set Carro {
	l.patio + Cliente.(l.alugados)
}

pred podeAlugar[c: Cliente, k: Carro] {
	k.categoria = Luxo implies c in ClienteVip
}

pred consistente[l: Locadora] {
	no l.patio & Cliente.(l.alugados)
	l.alugados in l.historico
	all k: Carro | #l.alugados.k <= 1
	all c: ClienteComum | #c.(l.alugados) <= 1
	all c: Cliente, k: c.(l.alugados) | podeAlugar[c, k]
}

pred alugar[l, l2: Locadora, c: Cliente, k: Carro] {
	k in l.patio
	podeAlugar[c, k]
	c in ClienteComum implies no c.(l.alugados)
	l2.patio = l.patio - k
	l2.alugados = l.alugados + c->k
	l2.historico = l.historico + c->k
}

pred devolver[l, l2: Locadora, c: Cliente, k: Carro] {
	c->k in l.alugados
	l2.patio = l.patio + k
	l2.alugados = l.alugados - c->k
	l2.historico = l.historico
}

assert alugarMantemConsistencia {
	all l, l2: Locadora, c: Cliente, k: Carro |
		consistente[l] and alugar[l, l2, c, k] implies consistente[l2]
}

assert frotaNaoMuda {
	all l, l2: Locadora, c: Cliente, k: Carro |
		(alugar[l, l2, c, k] or devolver[l, l2, c, k]) implies frota[l] = frota[l2]
}

assert devolverDesfazAlugar {
	all l, l2, l3: Locadora, c: Cliente, k: Carro |
		(consistente[l] and alugar[l, l2, c, k] and devolver[l2, l3, c, k]) implies {
			l3.patio = l.patio
			l3.alugados = l.alugados
		}
}

pred show[] {
	some l: Locadora | consistente[l] and #l.alugados = 2
}

run show for 3
check alugarMantemConsistencia for 3
check frotaNaoMuda for 3
check devolverDesfazAlugar for 3
