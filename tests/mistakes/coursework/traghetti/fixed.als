module traghetti

abstract sig Porto {}
one sig Napoli, Capri, Ischia extends Porto {}

abstract sig Persona {}
sig Comandante extends Persona {}
sig Marinaio extends Persona {}
sig Passeggero extends Persona {}

sig Auto { conducente: one Passeggero }

abstract sig Nave {
	comandante: one Comandante,
	marinai: set Marinaio
} {
	#marinai >= 2
}
sig Traghetto extends Nave {}
sig Aliscafo extends Nave {}

sig Corsa {
	nave: one Nave,
	partenza: one Porto,
	arrivo: one Porto,
	imbarcati: set Passeggero,
	garage: set Auto
}

fun equipaggio[n: Nave]: set Persona {
	n.comandante + n.marinai
}

fact equipaggiSeparati {
	all disj n, m: Nave | no equipaggio[n] & equipaggio[m]
}

fact portiDiversi {
	all c: Corsa | c.partenza != c.arrivo
}

fact sempreDaONapoli {
	all c: Corsa | Napoli in c.partenza + c.arrivo
}

fact autoSoloSuTraghetto {
	all c: Corsa | c.nave in Aliscafo implies no c.garage
}

fact autoConConducente {
	all c: Corsa | c.garage.conducente in c.imbarcati
	all disj a, b: Auto | a.conducente != b.conducente
}

assert nonPiuAutoChePersone {
	all c: Corsa | #c.garage <= #c.imbarcati
}

pred unaCorsa {
	#Corsa = 1
	some garage
}

pred altaStagione {
	some c: Corsa | c.nave in Aliscafo
	some c: Corsa | some c.garage
}

run unaCorsa for 5
run altaStagione for 5 but 7 Persona
check nonPiuAutoChePersone for 5
