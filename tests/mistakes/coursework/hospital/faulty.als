module hospital

abstract sig Turno {}
one sig Dia, Noite extends Turno {}

abstract sig Funcionario {
	turno: one Turno
}
sig Medico extends Funcionario {}
sig Enfermeiro extends Funcionario {}

sig Paciente {
	responsavel: lone Medico
}

sig Leito {
	ocupante: lone Paciente
}

sig Ala {
	leitos: set Leito,
	equipe: set Funcionario,
	chefe: one Medico
}

one sig Hospital {
	alas: some Ala
}

fun internados[a: Ala]: set Paciente {
	a.leitos.ocupante
}

fun enfermeirosDa[a: Ala]: set Enfermeiro {
	a.equipe & Enfermeiro
}

pred estaInternado[p: Paciente] {
	some ocupante.p
}

pred plantonista[m: Medico, a: Ala] {
	m in a.equipe
	m.turno = Noite
}

fact estrutura {
	all a: Ala | a in Hospital.alas
	all l: Leito | one leitos.l
	all a: Ala | #a.leitos >= 1 and #a.leitos <= 3
}

fact lotacaoDosFuncionarios {
	all f: Funcionario | one equipe.f
}

fact chefia {
	all a: Ala | a.chefe in a.equipe
}

fact plantao {
	some m: Medico | all a: Ala | plantonista[m, a]
}

fact enfermagem {
	all a: Ala | some internados[a] => some enfermeirosDa[a]
}

fact umLeitoPorPaciente {
	all p: Paciente | lone ocupante.p
}

fact responsaveis {
	all p: Paciente | estaInternado[p] <=> one p.responsavel
	all a: Ala, p: internados[a] | p.responsavel in a.equipe
}

assert chefesDiferentes {
	all a1, a2: Ala | a1 != a2 => a1.chefe != a2.chefe
}

assert pacienteEmUmaAla {
	all p: Paciente | lone a: Ala | p in internados[a]
}

pred show[] {
	#Ala = 2
	#Paciente = 3
	some ocupante
}

check chefesDiferentes for 5
check pacienteEmUmaAla for 5
run show for 5
