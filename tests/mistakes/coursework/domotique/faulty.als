-- Maison connectee : alarme

abstract sig Mode {}
one sig Desarme, Arme, Alerte extends Mode {}

sig Habitant {}

sig Piece {}

sig Fenetre { piece: one Piece }

var sig Ouverte in Fenetre {}
var sig Present in Habitant {}

one sig Centrale {
	surveille: some Piece,
	mode: one Mode
}

fact debut {
	Centrale.mode = Desarme
	Present = Habitant
	some Habitant
	no Ouverte
}

pred sortir[h: Habitant] {
	h in Present
	Present' = Present - h
	Ouverte' = Ouverte
	Centrale.mode' = Centrale.mode
}

pred rentrer[h: Habitant] {
	h not in Present
	Present' = Present + h
	Ouverte' = Ouverte
	Centrale.mode' = Desarme
}

pred armer {
	no Present
	no Ouverte
	Centrale.mode = Desarme
	Centrale.mode' = Arme
	Present' = Present
	Ouverte' = Ouverte
}

pred ouvrir[f: Fenetre] {
	f not in Ouverte
	Ouverte' = Ouverte + f
	Present' = Present
	(Centrale.mode = Arme and f.piece in Centrale.surveille)
		implies Centrale.mode' = Alerte
		else Centrale.mode' = Centrale.mode
}

pred rien {
	Present' = Present and Ouverte' = Ouverte and Centrale.mode' = Centrale.mode
}

fact comportement {
	always (rien or armer or (some h: Habitant | sortir[h] or rentrer[h]) or (some f: Fenetre | ouvrir[f]))
}

assert pasDAlerteSiPresent {
	always (some Present implies Centrale.mode = Desarme)
}

pred maisonVide { eventually no Present }

pred cambriolage { eventually Centrale.mode = Alerte }

run maisonVide for 2 but 6 steps
run cambriolage for 2 but 6 steps
check pasDAlerteSiPresent for 2 but 6 steps
