module magasin

abstract sig Rayon {}
one sig Epicerie, Boissons, Alcool extends Rayon {}

sig Article {
	rayon: one Rayon,
	prix: one Int
} { prix > 0 and prix < 3 }

sig Client {
	majeur: one Reponse
}

abstract sig Reponse {}
one sig Oui, Non extends Reponse {}

sig Boutique {
	catalogue: set Article,
	connectes: set Client,
	panier: Client -> Article
}

fact panierDansCatalogue {
	all b: Boutique | b.panier[Client] in b.catalogue
}

fact catalogueNonVide {
	all b: Boutique | #b.catalogue > 0
}

fun total[b: Boutique, c: Client]: Int {
	sum a: b.panier[c] | a.prix
}

pred autorise[c: Client, a: Article] {
	a.rayon = Alcool => c.majeur = Oui
}

pred coherent[b: Boutique] {
	all c: Client, a: b.panier[c] | autorise[c, a]
	all c: Client | c not in b.connectes => no b.panier[c]
}

-- ajout d'un article au panier
pred ajouter[avant, apres: Boutique, c: Client, a: Article] {
	c in avant.connectes
	a in avant.catalogue
	autorise[c, a]
	apres.panier = avant.panier + c->a
	apres.catalogue = avant.catalogue
	apres.connectes = avant.connectes
}

-- retrait d'un article du panier
pred retirer[avant, apres: Boutique, c: Client, a: Article] {
	a in avant.panier[c]
	apres.panier = avant.panier - c->a
	apres.catalogue = avant.catalogue
	apres.connectes = avant.connectes
}

pred deconnecter[avant, apres: Boutique, c: Client] {
	c in avant.connectes
	apres.connectes = avant.connectes - c
	apres.panier = avant.panier - c->Article
	apres.catalogue = avant.catalogue
}

assert ajouterCoherent {
	all b1, b2: Boutique, c: Client, a: Article |
		coherent[b1] and ajouter[b1, b2, c, a] => coherent[b2]
}

assert deconnecterCoherent {
	all b1, b2: Boutique, c: Client |
		coherent[b1] and deconnecter[b1, b2, c] => coherent[b2]
}

assert retirerAnnuleAjouter {
	all b1, b2, b3: Boutique, c: Client, a: Article |
		a not in b1.panier[c] and
		ajouter[b1, b2, c, a] and retirer[b2, b3, c, a] => total[b3, c] = total[b1, c]
}

pred show { some b: Boutique, c: Client | coherent[b] and total[b, c] = 3 }

check ajouterCoherent for 3
check deconnecterCoherent for 3
check retirerAnnuleAjouter for 3
run show for 3
