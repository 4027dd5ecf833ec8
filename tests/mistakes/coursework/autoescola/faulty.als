module autoescola

abstract sig Categoria {}
one sig CatA, CatB extends Categoria {}

abstract sig Resultado {}
one sig Aprovado, Reprovado extends Resultado {}

sig Instrutor { habilitado: some Categoria }

sig Veiculo { tipo: one Categoria }

sig Aluno {
	pretende: one Categoria,
	aulas: set Aula,
	exames: set Exame
}

sig Aula {
	instrutor: one Instrutor,
	veiculo: one Veiculo
}

abstract sig Exame { resultado: one Resultado }
sig Teorico extends Exame {}
sig Pratico extends Exame {}

sig Carteira { titular: one Aluno }

pred passouTeorico[a: Aluno] {
	Aprovado in (a.exames & Teorico).resultado
}

pred passouPratico[a: Aluno] {
	Aprovado in (a.exames & Pratico).resultado
}

pred temCarteira[a: Aluno] {
	some titular.a
}

fact pertence {
	all x: Aula | one aulas.x
	all e: Exame | one exames.e
}

fact aulaAdequada {
	all a: Aluno, x: a.aulas | x.veiculo.tipo = a.pretende and a.pretende in x.instrutor.habilitado
}

fact aulasDepoisDoTeorico {
	all a: Aluno | some a.aulas implies passouTeorico[a]
}

fact praticoExigeAulas {
	all a: Aluno | some a.exames & Pratico implies #a.aulas >= 2
}

fact emissao {
	all a: Aluno | temCarteira[a] iff passouPratico[a]
	all a: Aluno | lone titular.a
}

assert carteiraExigeTeorico {
	all a: Aluno | passouTeorico[a] implies temCarteira[a]
}

assert carteiraExigeInstrutor {
	all c: Carteira | some c.titular.aulas.instrutor
}

pred show {
	#Aluno = 2
	#Carteira = 1
}

run show for 4
check carteiraExigeTeorico for 4
check carteiraExigeInstrutor for 4
