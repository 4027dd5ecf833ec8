//Prenotazione visite

sig CodiceFiscale {}

abstract sig Reparto {}
one sig Cardiologia extends Reparto {}
one sig Ortopedia extends Reparto {}
one sig Pediatria extends Reparto {}

abstract sig Persona {
	cf: one CodiceFiscale
}

sig Paziente extends Persona {
	eta: one Int
}{ eta >= 0 }

sig Medico extends Persona {
	reparto: one Reparto
}

sig Ambulatorio {
	di: one Reparto
}

sig Visita {
	paziente: one Paziente,
	medico: one Medico,
	luogo: one Ambulatorio,
	inizio: one Int,
	fine: one Int
}{
	inizio >= 0
	fine > inizio
}

pred sovrapposte[v1, v2: Visita] {
	v1.inizio < v2.inizio and v2.inizio < v1.fine
}

pred inCorso[v: Visita, ora: Int] {
	v.inizio <= ora and ora < v.fine
}

fun visiteDi[m: Medico]: set Visita {
	{v: Visita | v.medico = m}
}

fact cfUnico {
	all p1, p2: Persona | p1.cf = p2.cf <=> p1 = p2
}

fact ambulatorioGiusto {
	all v: Visita | v.luogo.di = v.medico.reparto
}

fact soloBambiniInPediatria {
	all v: Visita | v.medico.reparto = Pediatria => v.paziente.eta < 3
}

fact medicoLibero {
	no disj v1, v2: Visita | v1.medico = v2.medico and sovrapposte[v1, v2]
}

fact pazienteLibero {
	no disj v1, v2: Visita | v1.paziente = v2.paziente and sovrapposte[v1, v2]
}

fact ambulatorioLibero {
	no disj v1, v2: Visita | v1.luogo = v2.luogo and sovrapposte[v1, v2]
}

fact maxVisite {
	all m: Medico | #visiteDi[m] <= 3
}

assert medicoNonUbiquo {
	all m: Medico, ora: Int | lone v: visiteDi[m] | inCorso[v, ora]
}
check medicoNonUbiquo for 4

pred show {
	#Visita = 3
	#Medico = 2
	#Paziente = 2
}
run show for 4
