// Gestione dei voli

sig Codice {}
sig Citta {}

sig Aeroporto {
	citta: one Citta,
	gates: some Gate
}

sig Gate {}

abstract sig Persona {}
sig Pilota extends Persona {}
sig Passeggero extends Persona {}

sig Aereo {
	posti: one Int
} {
	posti > 0
}

abstract sig StatoVolo {}
one sig Programmato extends StatoVolo {}
one sig Imbarco extends StatoVolo {}
one sig Partito extends StatoVolo {}

sig Volo {
	codice: one Codice,
	partenza: one Aeroporto,
	arrivo: one Aeroporto,
	aereo: one Aereo,
	piloti: set Pilota,
	passeggeri: set Passeggero,
	gate: lone Gate,
	stato: one StatoVolo
} {
	#piloti = 2
}

pred attivo[v: Volo] {
	v.stato = Imbarco or v.stato = Partito
}

fact gateDiUnSoloAeroporto {
	all g: Gate | one a: Aeroporto | g in a.gates
}

fact codiciDiversi {
	all v1: Volo, v2: Volo | v1.codice != v2.codice
}

fact cittaDiverse {
	all v: Volo | v.partenza.citta != v.arrivo.citta
}

fact capienza {
	all v: Volo | #v.passeggeri <= v.aereo.posti
}

fact gateSoloInImbarco {
	all v: Volo | (v.stato = Imbarco iff one v.gate) and v.gate in v.partenza.gates
}

fact gateEsclusivo {
	all g: Gate | lone v: Volo | v.gate = g
}

fact risorseEsclusive {
	all disj v1, v2: Volo | (attivo[v1] and attivo[v2]) implies {
		v1.aereo != v2.aereo
		no v1.piloti & v2.piloti
		no v1.passeggeri & v2.passeggeri
	}
}

assert nessunVoloCircolare {
	no v: Volo | v.partenza = v.arrivo
}

assert pilotaSuUnVolo {
	all p: Pilota | lone v: Volo | attivo[v] and p in v.piloti
}

pred show {}

pred showImbarco {
	some v: Volo | v.stato = Imbarco and #v.passeggeri > 1
}

run show for 4
run showImbarco for 4
check nessunVoloCircolare for 4
check pilotaSuUnVolo for 4
