module entreprise

abstract sig Employe {
	superieur: lone Employe,
	service: one Service,
	echelon: one Int
} {
	echelon >= 1
	echelon <= 5
}

one sig Directeur extends Employe {}
sig Cadre extends Employe {}
sig Technicien extends Employe {}
sig Stagiaire extends Employe {
	tuteur: one Employe
}

abstract sig Service {}
one sig Direction, Informatique, Ventes extends Service {}

sig Projet {
	chef: one Cadre,
	membres: some Employe
}

fun subordonnes[e: Employe]: set Employe {
	e.^(~superieur)
}

fun projetsDe[e: Employe]: set Projet {
	membres.e
}

pred peutEncadrer[e: Employe] {
	e in Cadre or e in Directeur
}

fact chacunAUnSuperieur {
	all e: Employe | e != Directeur => #e.superieur = 1
}

fact pasDeCycle {
	all e: Employe | e not in subordonnes[e]
}

fact encadrement {
	all e: Employe | some subordonnes[e] => peutEncadrer[e]
}

fact serviceDuDirecteur {
	Directeur.service = Direction
	Directeur.echelon = 5
}

fact memeService {
	all e: Technicien + Stagiaire | e.superieur.service = e.service
}

fact stagiaires {
	all s: Stagiaire | s.echelon = 1 and s.tuteur not in Stagiaire
	all s: Stagiaire | s.tuteur.service = s.service
}

fact equipes {
	all p: Projet | p.chef in p.membres and #p.membres >= 2
}

fact chargeDeTravail {
	all e: Employe | #projetsDe[e] <= 2
	no projetsDe[Directeur]
}

assert directeurAuSommet {
	subordonnes[Directeur] = Employe - Directeur
}

assert stagiaireNeDirigePas {
	no s: Stagiaire | s in Employe.superieur
}

pred show {
	some Stagiaire
	some Projet
}

run show for 5
check directeurAuSommet for 5
check stagiaireNeDirigePas for 5
