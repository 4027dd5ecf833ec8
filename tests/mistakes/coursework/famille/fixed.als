module famille

abstract sig Personne {
	pere: lone Homme,
	mere: lone Femme,
	age: one Int,
	domicile: one Maison
} {
	age >= 0
}

sig Homme extends Personne {
	epouse: lone Femme
}

sig Femme extends Personne {
	epoux: lone Homme
}

sig Maison {
	ville: one Ville
}

abstract sig Ville {}
one sig Paris, Lyon, Nantes extends Ville {}

fun parents[p: Personne]: set Personne {
	p.pere + p.mere
}

fun ancetres[p: Personne]: set Personne {
	p.^(pere + mere)
}

fun conjoint[p: Personne]: set Personne {
	p.epouse + p.epoux
}

fun fratrie[p: Personne]: set Personne {
	{ q: Personne | q != p and some parents[p] & parents[q] }
}

pred majeur[p: Personne] {
	p.age >= 2
}

fact pasSonPropreAncetre {
	no p: Personne | p in ancetres[p]
}

fact parentsPlusVieux {
	all p: Personne | all q: parents[p] | q.age > p.age
}

fact mariageSymetrique {
	all h: Homme, f: Femme | h.epouse = f <=> f.epoux = h
}

fact mariageEntreMajeurs {
	all p: Personne | #conjoint[p] = 1 => majeur[p]
}

fact mariagesInterdits {
	all p: Personne {
		no conjoint[p] & ancetres[p]
		no conjoint[p] & fratrie[p]
	}
}

fact vieCommune {
	all h: Homme | some h.epouse => h.domicile = h.epouse.domicile
}

fact mineursChezUnParent {
	all p: Personne | not majeur[p] => p.domicile in parents[p].domicile
}

fact pasDeMaisonVide {
	all m: Maison | some domicile.m
}

assert beauPereDifferent {
	all h: Homme | (some h.pere and some h.epouse) => h.pere != h.epouse.pere
}

assert pasMarieAvecSaMere {
	no h: Homme | some h.mere and h.epouse = h.mere
}

pred exemple {
	some p: Personne | #parents[p] = 2 and p.pere.epouse = p.mere
	#Maison = 2
}

run exemple for 5
check beauPereDifferent for 5
check pasMarieAvecSaMere for 5
