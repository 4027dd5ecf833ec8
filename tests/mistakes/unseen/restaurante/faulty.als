module restaurante

one sig Restaurante {
	mesas: set Mesa,
	garcons: set Garcom,
	gerente: one Gerente
}

abstract sig Funcionario {}

sig Garcom extends Funcionario {
	atende: Mesa
}

sig Gerente extends Funcionario {}

abstract sig Area {}
one sig Salao, Varanda extends Area {}

sig Mesa {
	area: Area,
	clientes: set Cliente,
	conta: lone Conta
}

sig Cliente {}
sig Fumante in Cliente {}

sig Conta {
	pagador: Cliente
}

// Fatos

fact estrutura {
	Restaurante.mesas = Mesa
	Restaurante.garcons = Garcom
	#Gerente = 1
}

fact mesaTemUmGarcom {
	all m: Mesa | one g: Garcom | m in mesasDoGarcom[g]
}

fact cargaDoGarcom {
	all g: Garcom | #mesasDoGarcom[g] >= 2 and #mesasDoGarcom[g] <= 3
}

fact garcomFicaNumaArea {
	all g: Garcom | one mesasDoGarcom[g].area
}

fact clienteSentado {
	all c: Cliente | one clientes.c
	all m: Mesa | #m.clientes <= 4
}

fact fumantesNaVaranda {
	all m: Mesa | temFumante[m] implies m.area = Varanda
}

fact contas {
	all m: Mesa | ocupada[m] iff some m.conta
	all c: Conta | one conta.c
	all m: Mesa | m.conta.pagador in m.clientes
}

// Funcoes e predicados

fun mesasDoGarcom[g: Garcom]: set Mesa {
	g.atende
}

pred ocupada[m: Mesa] {
	#m.clientes > 0
}

pred temFumante[m: Mesa] {
	some m.clientes & Fumante
}

// Asserts

assert todoClienteEhAtendido {
	all c: Cliente | one atende.clientes.c
}

assert ninguemPagaDuasContas {
	all c: Cliente | lone pagador.c
}

pred show[] {
	#Cliente >= 3
}

run show for 5
check todoClienteEhAtendido for 5
check ninguemPagaDuasContas for 5
