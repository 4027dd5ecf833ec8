module condominio

sig Pessoa {}

sig Apartamento {
	proprietario: one Pessoa,
	moradores: set Pessoa,
	vagas: set Vaga
} {
	#moradores <= 3
	#vagas <= 2
}

sig Vaga {}

sig Predio {
	apartamentos: some Apartamento,
	sindico: one Pessoa,
	porteiros: some Pessoa
}

abstract sig AreaComum {}
one sig Piscina, Salao, Churrasqueira extends AreaComum {}

abstract sig Dia {}
one sig Sexta, Sabado, Domingo extends Dia {}

sig Reserva {
	area: one AreaComum,
	dia: one Dia,
	responsavel: one Pessoa
}

fun moradoresDo[p: Predio]: set Pessoa {
	p.apartamentos.moradores
}

fun equipe[p: Predio]: set Pessoa {
	p.porteiros + p.sindico
}

fact apartamentoEmUmPredio {
	all a: Apartamento | one apartamentos.a
}

fact vagaDeUmApartamento {
	all v: Vaga | one vagas.v
}

fact moraEmUmLugar {
	all p: Pessoa | lone moradores.p
}

fact sindicoEleito {
	all p: Predio | some a: p.apartamentos | p.sindico = a.proprietario and p.sindico in a.moradores
}

fact funcionariosNaoMoram {
	all p: Predio | no p.porteiros & moradoresDo[p]
}

fact regrasDeReserva {
	all r: Reserva | r.responsavel in Apartamento.moradores
	no disj r, s: Reserva | r.area = s.area and r.dia = s.dia
}

assert equipeTemDuasPessoas {
	all p: Predio | #equipe[p] >= 2
}

pred show {}

pred fimDeSemana {
	#Apartamento = 2
	#Reserva = 2
}

run show for 3
run fimDeSemana for 4
check equipeTemDuasPessoas for 4
