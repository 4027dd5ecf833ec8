module farmacia

abstract sig Bool {}
one sig Si, No extends Bool {}

abstract sig Fascia {}
one sig FasciaA extends Fascia {}
one sig FasciaC extends Fascia {}

sig PrincipioAttivo {}

abstract sig Farmaco {
	principio: one PrincipioAttivo,
	fascia: one Fascia
}
one sig DaBanco extends Farmaco {}
one sig ConRicetta extends Farmaco {}

sig Medico {}

sig Paziente {
	curante: one Medico,
	allergie: set PrincipioAttivo,
	esente: one Bool
}

sig Ricetta {
	medico: one Medico,
	paziente: one Paziente,
	prescritti: some ConRicetta
}

sig Vendita {
	acquirente: one Paziente,
	farmaci: some Farmaco,
	ricetta: lone Ricetta
}

fact daBancoInFasciaC {
	all f: DaBanco | f.fascia = FasciaC
}

fact soloIlCurante {
	all r: Ricetta | r.medico = r.paziente.curante
}

fact nienteAllergeni {
	all r: Ricetta | no r.prescritti.principio & r.paziente.allergie
}

fact ricettaUsataUnaVolta {
	all r: Ricetta | lone ricetta.r
}

fact venditaRegolare {
	all v: Vendita {
		v.farmaci & ConRicetta in v.ricetta.prescritti
		v.ricetta.paziente in v.acquirente
	}
}

pred equivalenti[f, g: Farmaco] {
	f != g and f.principio = g.principio and f.fascia = g.fascia
}

assert venditaSicura {
	all v: Vendita | no (v.farmaci & ConRicetta).principio & v.acquirente.allergie
}

pred mostra {
	#Vendita = 2
}

pred generico {
	some r: Ricetta, f: r.prescritti, g: Farmaco | f.fascia = FasciaA and equivalenti[f, g]
}

run mostra for 4
run generico for 4
check venditaSicura for 4
