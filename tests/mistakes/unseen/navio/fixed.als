module navio

abstract sig Porto {}
one sig Lisboa, Leixoes, Sines extends Porto {}

abstract sig Tripulante {}
sig Capitao extends Tripulante {}
sig Marinheiro extends Tripulante {}

abstract sig Contentor {
	destino: one Porto
}
sig Normal extends Contentor {}
sig Frigorifico extends Contentor {}

abstract sig Navio {
	capitao: one Capitao,
	marinheiros: set Marinheiro,
	carga: set Contentor,
	partida: one Porto,
	escalas: some Porto
} {
	#marinheiros = 2
	partida not in escalas
}

sig Cargueiro extends Navio {}
sig NavioFrio extends Navio {}

one sig Companhia {
	frota: set Navio
}

fun tripulacao[n: Navio]: set Tripulante {
	n.capitao + n.marinheiros
}

pred transporta[n: Navio, c: Contentor] {
	c in n.carga
}

fact todosNaFrota {
	all n: Navio | n in Companhia.frota
}

fact frotaVariada {
	some Cargueiro
	some NavioFrio
}

fact tripulanteNumSoNavio {
	all t: Tripulante | one n: Navio | t in tripulacao[n]
}

fact contentorNumSoNavio {
	all c: Contentor | one n: Navio | transporta[n, c]
}

fact frioSoNoNavioFrio {
	all n: Cargueiro | no (n.carga & Frigorifico)
}

fact destinoNaRota {
	all n: Navio, c: Contentor | transporta[n, c] => c.destino in n.escalas
}

fact lotacao {
	all n: Navio | #n.carga >= 1 and #n.carga <= 3
}

assert naoVoltaAPartida {
	all n: Navio | n.partida not in n.carga.destino
}

assert capitaesDiferentes {
	all disj a, b: Navio | a.capitao != b.capitao
}

pred show[] {}

check naoVoltaAPartida for 6
check capitaesDiferentes for 6
run show for 5 but 6 Tripulante
