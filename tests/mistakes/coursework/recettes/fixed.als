module recettes

abstract sig Booleen {}
one sig Vrai, Faux extends Booleen {}

abstract sig Categorie {}
one sig Entree, Plat, Dessert extends Categorie {}

sig Nom {}

sig Ingredient {
	animal: one Booleen
}

sig Utilisateur {
	favoris: set Recette
}

sig Recette {
	nom: one Nom,
	auteur: one Utilisateur,
	categorie: one Categorie,
	ingredients: some Ingredient,
	vegan: one Booleen
}

sig Menu {
	plats: some Recette
}

sig Avis {
	de: one Utilisateur,
	sur: one Recette,
	note: one Int
} {
	note >= 1 and note <= 5
}

fun recettesDe[u: Utilisateur]: set Recette {
	auteur.u
}

-- un auteur ne publie pas deux recettes du meme nom
fact nomsDifferents {
	all r: Recette | r.nom not in (recettesDe[r.auteur] - r).nom
}

fact menuEquilibre {
	all m: Menu, r: m.plats | no autre: m.plats - r | autre.categorie = r.categorie
}

fact recetteVegan {
	all r: Recette | r.vegan = Vrai <=> (all i: r.ingredients | i.animal = Faux)
}

fact pasAvisSurSoi {
	all a: Avis | a.de != a.sur.auteur
}

fact unSeulAvis {
	all u: Utilisateur, r: Recette | lone (de.u & sur.r)
}

assert troisPlatsMax {
	all m: Menu | #m.plats <= 3
}

pred montrer {}

pred menuComplet {
	some m: Menu | #m.plats = 3
	#Avis = 2
}

run montrer for 3
run menuComplet for 4
check troisPlatsMax for 4
