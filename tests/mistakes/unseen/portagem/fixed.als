open util/ordering[Tempo]

sig Tempo {}

abstract sig Classe {}
one sig Ligeiro, Pesado extends Classe {}

sig Veiculo { classe: one Classe }

abstract sig Posicao {}
one sig Aberta, Fechada extends Posicao {}

sig Via {
	aceita: some Classe,
	cancela: Posicao one -> Tempo,
	ocupante: Veiculo lone -> Tempo
}

one sig Praca {
	pagaram: Veiculo -> Tempo,
	passaram: Veiculo -> Tempo
}

fact duasVias { #Via = 2 }

fact haViaParaTodos {
	all c: Classe | some v: Via | c in v.aceita
}

pred cancelasIguais[vs: set Via, t, t2: Tempo] {
	all v: vs | v.cancela.t2 = v.cancela.t
}

pred ocupantesIguais[vs: set Via, t, t2: Tempo] {
	all v: vs | v.ocupante.t2 = v.ocupante.t
}

pred init[t: Tempo] {
	all v: Via | v.cancela.t = Fechada and no v.ocupante.t
	no Praca.pagaram.t
	no Praca.passaram.t
}

pred entrar[x: Veiculo, v: Via, t, t2: Tempo] {
	no v.ocupante.t
	x not in Via.ocupante.t + Praca.passaram.t
	x.classe in v.aceita
	v.ocupante.t2 = x
	ocupantesIguais[Via - v, t, t2]
	cancelasIguais[Via, t, t2]
	pagaram.t2 = pagaram.t
	passaram.t2 = passaram.t
}

pred pagar[x: Veiculo, v: Via, t, t2: Tempo] {
	v.ocupante.t = x
	v.cancela.t = Fechada
	v.cancela.t2 = Aberta
	Praca.pagaram.t2 = Praca.pagaram.t + x
	cancelasIguais[Via - v, t, t2]
	ocupantesIguais[Via, t, t2]
	passaram.t2 = passaram.t
}

pred sair[x: Veiculo, v: Via, t, t2: Tempo] {
	v.ocupante.t = x
	v.cancela.t = Aberta
	v.cancela.t2 = Fechada
	no v.ocupante.t2
	Praca.passaram.t2 = Praca.passaram.t + x
	ocupantesIguais[Via - v, t, t2]
	cancelasIguais[Via - v, t, t2]
	pagaram.t2 = pagaram.t
}

fact traces {
	init[first]
	all t: Tempo - last | let t2 = t.next |
		some x: Veiculo, v: Via | entrar[x, v, t, t2] or pagar[x, v, t, t2] or sair[x, v, t, t2]
}

assert ninguemPassaSemPagar {
	all t: Tempo | Praca.passaram.t in Praca.pagaram.t
}

pred show {}

run show for 3 but 5 Tempo
check ninguemPassaSemPagar for 3 but 6 Tempo
