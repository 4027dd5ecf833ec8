module academia

open util/ordering[Time]

sig Time {}

one sig Academia {
	matriculados: Aluno -> Time,
	turmas: set Turma
}

sig Aluno {}

sig Instrutor {}

abstract sig Turma {
	instrutor: one Instrutor,
	alunos: Aluno -> Time
}

one sig Natacao extends Turma {}
one sig Danca extends Turma {}
one sig Luta extends Turma {}

// FATOS

fact todasAsTurmas {
	all t: Turma | t in Academia.turmas
	#Academia.turmas = 3
}

fact instrutores {
	all i: Instrutor | #instrutor.i >= 1 and #instrutor.i <= 2
}

fact lotacao {
	all tu: Turma, t: Time | #alunosDaTurma[tu, t] <= 2
}

fact traces {
	init[first]
	all pre: Time - last | let pos = pre.next |
		some a: Aluno, tu: Turma |
			matricular[a, pre, pos] or
			cancelar[a, pre, pos] or
			entrarNaTurma[a, tu, pre, pos] or
			sairDaTurma[a, tu, pre, pos]
}

// FUNCOES

fun alunosDaTurma[tu: Turma, t: Time]: set Aluno {
	tu.alunos.t
}

fun ativos[t: Time]: set Aluno {
	Academia.matriculados.t
}

// PREDICADOS

pred init[t: Time] {
	no ativos[t]
	no Turma.alunos.t
}

pred turmasIguais[ts: set Turma, t1, t2: Time] {
	all tu: ts | tu.alunos.t2 = tu.alunos.t1
}

pred matricular[a: Aluno, t1, t2: Time] {
	a !in ativos[t1]
	ativos[t2] = ativos[t1] + a
	turmasIguais[Turma, t1, t2]
}

pred cancelar[a: Aluno, t1, t2: Time] {
	a in ativos[t1]
	ativos[t2] = ativos[t1] - a
	turmasIguais[Turma, t1, t2]
}

pred entrarNaTurma[a: Aluno, tu: Turma, t1, t2: Time] {
	a in ativos[t1]
	a !in tu.alunos.t1
	tu.alunos.t2 = tu.alunos.t1 + a
	turmasIguais[Turma - tu, t1, t2]
	ativos[t2] = ativos[t1]
}

pred sairDaTurma[a: Aluno, tu: Turma, t1, t2: Time] {
	a in tu.alunos.t1
	tu.alunos.t2 = tu.alunos.t1 - a
	turmasIguais[Turma - tu, t1, t2]
	ativos[t2] = ativos[t1]
}

// ASSERTS

assert soMatriculadosFazemAula {
	all t: Time, tu: Turma | alunosDaTurma[tu, t] in ativos[t]
}

assert peloMenosDoisInstrutores {
	#Instrutor >= 2
}

pred show[] {}

check soMatriculadosFazemAula for 3 but 6 Time
check peloMenosDoisInstrutores for 3 but 6 Time
run show for 3 but 6 Time
