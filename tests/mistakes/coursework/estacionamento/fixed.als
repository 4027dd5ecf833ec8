module estacionamento

open util/ordering[Tempo] as to

sig Tempo {}

abstract sig Veiculo {}
sig Carro extends Veiculo {}
sig Moto extends Veiculo {}

abstract sig Vaga {
	veiculo: Veiculo lone -> Tempo
}
sig VagaCarro extends Vaga {}
sig VagaMoto extends Vaga {}

one sig Estacionamento {
	vagas: set Vaga,
	pagos: Veiculo -> Tempo
}

fact quantidades {
	#VagaCarro = 2
	#VagaMoto = 1
	Estacionamento.vagas = Vaga
}

fact veiculoEmUmaVaga {
	all v: Veiculo, t: Tempo | #vagaDe[v, t] <= 1
}

fact existemVeiculos {
	some Carro
}

fun vagaDe[v: Veiculo, t: Tempo]: set Vaga {
	{ g: Vaga | v in g.veiculo.t }
}

fun estacionados[t: Tempo]: set Veiculo {
	Vaga.veiculo.t
}

pred compativel[v: Veiculo, g: Vaga] {
	(v in Carro and g in VagaCarro) or (v in Moto and g in VagaMoto)
}

pred outrasVagasNaoMudam[g: Vaga, t, t2: Tempo] {
	all o: Vaga - g | o.veiculo.t2 = o.veiculo.t
}

pred init[t: Tempo] {
	no estacionados[t]
	no Estacionamento.pagos.t
}

pred entrar[v: Veiculo, g: Vaga, t, t2: Tempo] {
	v not in estacionados[t]
	no g.veiculo.t
	compativel[v, g]
	g.veiculo.t2 = v
	outrasVagasNaoMudam[g, t, t2]
	pagos.t2 = pagos.t
}

pred pagar[v: Veiculo, t, t2: Tempo] {
	v in estacionados[t]
	v not in Estacionamento.pagos.t
	Estacionamento.pagos.t2 = Estacionamento.pagos.t + v
	veiculo.t2 = veiculo.t
}

pred sair[v: Veiculo, g: Vaga, t, t2: Tempo] {
	g.veiculo.t = v
	v in Estacionamento.pagos.t
	no g.veiculo.t2
	outrasVagasNaoMudam[g, t, t2]
	Estacionamento.pagos.t2 = Estacionamento.pagos.t - v
}

fact traces {
	init[to/first]
	all t: Tempo - to/last | let t2 = t.next |
		some v: Veiculo, g: Vaga | entrar[v, g, t, t2] or pagar[v, t, t2] or sair[v, g, t, t2]
}

assert motoNoLugarCerto {
	all t: Tempo | VagaMoto.veiculo.t in Moto
}

assert soPagaQuemEstaDentro {
	all t: Tempo | Estacionamento.pagos.t in estacionados[t]
}

pred show[] {}

run show for 3 but 5 Tempo
check motoNoLugarCerto for 3 but 5 Tempo
check soPagaQuemEstaDentro for 3 but 5 Tempo
