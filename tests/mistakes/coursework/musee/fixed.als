module musee

abstract sig Etat {}
one sig Exposee, EnReserve, Pretee extends Etat {}

sig Artiste {}
sig Institution {}

abstract sig Oeuvre {
	artiste: one Artiste,
	etat: one Etat
}
sig Tableau, Sculpture extends Oeuvre {}

abstract sig Salle {
	contient: set Oeuvre
}
sig Galerie extends Salle { gardiens: some Gardien }
one sig Reserve extends Salle {}

sig Gardien {}

sig Pret {
	oeuvre: one Oeuvre,
	emprunteur: one Institution,
	duree: one Int
} {
	duree > 0 and duree <= 6
}

fact uneSalleParOeuvre {
	all o: Oeuvre | lone s: Salle | o in s.contient
}

fact oeuvresExposees {
	all o: Oeuvre | o.etat = Exposee iff o in Galerie.contient
}

fact oeuvresEnReserve {
	all o: Oeuvre | o.etat = EnReserve iff o in Reserve.contient
}

fact oeuvresPretees {
	all o: Oeuvre | o.etat = Pretee iff (some p: Pret | p.oeuvre = o)
	all disj p, q: Pret | p.oeuvre != q.oeuvre
}

fact gardiennage {
	all g: Gardien | one gardiens.g
	all s: Galerie | #s.contient <= 3
}

fun surPlace: set Oeuvre { Salle.contient }

assert pretAbsent {
	no Pret.oeuvre & surPlace
}

assert exposeeGardee {
	all o: Oeuvre | o.etat = Exposee implies some (contient.o).gardiens
}

pred exposition {
	#Galerie = 2
	all g: Galerie | some g.contient
}

pred echange {
	#Pret = 1
	some Sculpture
}

run exposition for 4
run echange for 4
check pretAbsent for 4
check exposeeGardee for 4
