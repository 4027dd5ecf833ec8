module mediatheque

sig Titre {}

abstract sig Document { titre : one Titre }
sig Livre extends Document {}
sig DVD extends Document {}

abstract sig Categorie { quota : one Int }
one sig Enfant extends Categorie {} { quota = 1 }
one sig Adulte extends Categorie {} { quota = 2 }

sig Personne { categorie : one Categorie }

sig Etat {
	inscrits : set Personne,
	rayon : set Document,
	emprunts : Personne -> Document
}

fact pasDeTitreSeul {
	Titre = Document.titre
}

fun empruntes [e : Etat] : set Document {
	Personne.(e.emprunts)
}

/* invariants */

pred emprunteursInscrits [e : Etat] {
	all p : Personne | #e.emprunts[p] > 0 => p in e.inscrits
}

pred unSeulEmprunteur [e : Etat] {
	all d : Document | lone e.emprunts.d
}

pred rayonCoherent [e : Etat] {
	no e.rayon & empruntes[e]
}

pred quotaRespecte [e : Etat] {
	all p : Personne | #e.emprunts[p] <= p.categorie.quota
}

pred Inv [e : Etat] {
	emprunteursInscrits[e] && unSeulEmprunteur[e]
	rayonCoherent[e] && quotaRespecte[e]
}

/* operations */

pred emprunter [e, e2 : Etat, p : Personne, d : Document] {
	p in e.inscrits
	d in e.rayon
	#e.emprunts[p] < p.categorie.quota
	e2.emprunts = e.emprunts + p->d
	e2.rayon = e.rayon - d
	e2.inscrits = e.inscrits
}

pred rendre [e, e2 : Etat, p : Personne, d : Document] {
	p->d in e.emprunts
	e2.emprunts = e.emprunts - p->d
	e2.rayon = e.rayon + d
	e2.inscrits = e.inscrits
}

pred desinscrire [e, e2 : Etat, p : Personne] {
	p in e.inscrits
	no e.emprunts[p]
	e2.inscrits = e.inscrits - p
	e2.emprunts = e.emprunts
	e2.rayon = e.rayon
}

assert operationsPreservent {
	all e, e2 : Etat, p : Personne, d : Document |
		Inv[e] && (emprunter[e, e2, p, d] || rendre[e, e2, p, d] || desinscrire[e, e2, p]) => Inv[e2]
}

pred exemple [e : Etat] { Inv[e] && #e.emprunts = 2 }

run exemple for 3 but 1 Etat
run emprunter for 3 but 2 Etat
check operationsPreservent for 3 but 2 Etat
