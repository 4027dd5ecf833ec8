open util/ordering[Time]

sig Time {}

abstract sig Especialidade {}
one sig Motor, Chapa, Eletrica extends Especialidade {}

sig Cliente {}

sig Carro {
	dono : one Cliente,
	avaria : one Especialidade
}

sig Mecanico {
	sabe : some Especialidade,
	repara : Carro -> Time
}

one sig Oficina {
	espera : Carro -> Time,
	prontos : Carro -> Time
}

fact todoClienteTemCarro {
	all c : Cliente | #(dono.c) >= 1
}

fact numMecanicos {
	#Mecanico = 2
}

fact ninguemSabeTudo {
	all m : Mecanico | #m.sabe < 3
}

fun naOficina [t : Time] : set Carro {
	Oficina.espera.t + Oficina.prontos.t + Mecanico.repara.t
}

pred init [t : Time] {
	no naOficina[t]
}

// o cliente deixa o carro
pred chega [c : Carro, t, t1 : Time] {
	c not in naOficina[t]
	Oficina.espera.t1 = Oficina.espera.t + c
	Oficina.prontos.t1 = Oficina.prontos.t
	repara.t1 = repara.t
}

pred comeca [c : Carro, m : Mecanico, t, t1 : Time] {
	c in Oficina.espera.t
	c.avaria in m.sabe
	no m.repara.t
	Oficina.espera.t1 = Oficina.espera.t - c
	Oficina.prontos.t1 = Oficina.prontos.t
	repara.t1 = repara.t + m -> c
}

pred termina [c : Carro, m : Mecanico, t, t1 : Time] {
	c in m.repara.t
	Oficina.espera.t1 = Oficina.espera.t
	Oficina.prontos.t1 = Oficina.prontos.t + c
	repara.t1 = repara.t - m -> c
}

pred levanta [c : Carro, t, t1 : Time] {
	c in Oficina.prontos.t
	Oficina.espera.t1 = Oficina.espera.t
	Oficina.prontos.t1 = Oficina.prontos.t - c
	repara.t1 = repara.t
}

fact traces {
	init[first]
	all t : Time - last | let t1 = t.next |
		some c : Carro, m : Mecanico |
			chega[c, t, t1] or comeca[c, m, t, t1] or termina[c, m, t, t1] or levanta[c, t, t1]
}

assert umCarroPorMecanico {
	all t : Time, m : Mecanico | #(m.repara.t) <= 1
}

assert prontoNaoEspera {
	all t : Time | no (Oficina.espera.t & Oficina.prontos.t)
}

pred show [] {}

check umCarroPorMecanico for 3 but 6 Time
check prontoNaoEspera for 3 but 6 Time
run show for 3 but 6 Time
