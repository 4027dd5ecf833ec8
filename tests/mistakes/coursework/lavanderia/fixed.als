-- Lavanderia self-service

abstract sig Cor {}
one sig Branca, Escura extends Cor {}

sig Cliente {}

some sig Roupa {
	dono: one Cliente,
	cor: one Cor
}

sig Maquina {
	var carga: set Roupa
}

var sig Suja in Roupa {}
var sig Limpa in Roupa {}
var sig Entregue in Roupa {}

fact todoClienteTemRoupa {
	all c: Cliente | some dono.c
}

fact inicio {
	Suja = Roupa
	no Limpa
	no Entregue
	no carga
}

pred carregar[m: Maquina, r: Roupa] {
	r in Suja
	m.carga.cor in r.cor
	carga' = carga + m -> r
	Suja' = Suja - r
	Limpa' = Limpa
	Entregue' = Entregue
}

pred lavar[m: Maquina] {
	some m.carga
	Limpa' = Limpa + m.carga
	carga' = carga - m -> Roupa
	Suja' = Suja
	Entregue' = Entregue
}

pred entregar[c: Cliente] {
	dono.c in Limpa
	Entregue' = Entregue + dono.c
	Limpa' = Limpa - dono.c
	Suja' = Suja
	carga' = carga
}

pred nada {
	Suja' = Suja and Limpa' = Limpa and Entregue' = Entregue and carga' = carga
}

fact transicoes {
	always (
		(some m: Maquina, r: Roupa | carregar[m, r]) or
		(some m: Maquina | lavar[m]) or
		nada or
		(some c: Cliente | entregar[c])
	)
}

assert naoMisturaCores {
	always all m: Maquina | lone m.carga.cor
}

assert soEntregaLavada {
	always all r: Entregue | once r in Maquina.carga
}

pred exemplo {
	#Roupa = 2
	eventually Entregue = Roupa
}

run exemplo for 3 but 8 steps
check naoMisturaCores for 3 but 6 steps
check soEntregaLavada for 3 but 6 steps
