-- Incrocio con semafori e attraversamento pedonale

abstract sig Colore {}
one sig Rosso, Giallo, Verde extends Colore {}

sig Strada {}

sig Semaforo {
	strada: one Strada,
	var colore: one Colore
}

var sig InAttesa in Strada {}

fact unSemaforoPerStrada {
	all s: Strada | one strada.s
	#Strada >= 2
}

fact statoIniziale {
	all s: Semaforo | s.colore = Rosso
	no InAttesa
}

pred altriInvariati[s: Semaforo] {
	all x: Semaforo - s | x.colore' = x.colore
}

pred arrivaAuto[r: Strada] {
	r not in InAttesa
	InAttesa' = InAttesa + r
	colore' = colore
}

pred diventaVerde[s: Semaforo] {
	s.colore = Rosso
	s.strada in InAttesa
	Rosso in (Semaforo - s).colore
	s.colore' = Verde
	InAttesa' = InAttesa - s.strada
	altriInvariati[s]
}

pred diventaGiallo[s: Semaforo] {
	s.colore = Verde
	s.colore' = Giallo
	InAttesa' = InAttesa
	altriInvariati[s]
}

pred diventaRosso[s: Semaforo] {
	s.colore = Giallo
	s.colore' = Rosso
	InAttesa' = InAttesa
	altriInvariati[s]
}

pred fermo {
	colore' = colore
	InAttesa' = InAttesa
}

fact evoluzione {
	always (fermo or (some r: Strada | arrivaAuto[r]) or
		(some s: Semaforo | diventaVerde[s] or diventaGiallo[s] or diventaRosso[s]))
}

assert maiDueVerdi {
	always lone colore.Verde
}

assert gialloDopoVerde {
	all s: Semaforo | always (s.colore = Giallo implies once s.colore = Verde)
}

pred mostra {
	all s: Semaforo | eventually s.colore = Verde
}

run mostra for 3 but 8 steps
check maiDueVerdi for 3 but 7 steps
check gialloDopoVerde for 3 but 7 steps
