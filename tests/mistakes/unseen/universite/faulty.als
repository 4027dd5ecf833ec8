module universite

abstract sig Niveau {}
one sig Licence, Master extends Niveau {}

abstract sig Personne {}

sig Enseignant extends Personne {
  departement : one Departement
}

sig Etudiant extends Personne {
  niveau : one Niveau,
  suit : set Cours,
  valides : set Cours
}

sig Departement {
  directeur : one Enseignant
}

sig Cours {
  responsable : one Enseignant,
  prerequis : set Cours,
  cycle : one Niveau,
  credits : one Int
} {
  credits >= 1
  credits <= 3
}

fun tousLesPrerequis [c : Cours] : set Cours {
  c.*prerequis
}

fun inscrits [c : Cours] : set Etudiant {
  suit.c
}

pred peutSuivre [e : Etudiant, c : Cours] {
  c.prerequis in e.valides
  c not in e.valides
  c.cycle = Master implies e.niveau = Master
}

// le directeur fait partie de son departement
fact directeurDuDepartement {
  all d : Departement | d.directeur.departement = d
}

fact pasDeCycle {
  no c : Cours | c in tousLesPrerequis[c]
}

fact licenceAvantMaster {
  all c : Cours | c.cycle = Licence implies Master not in c.prerequis.cycle
}

fact inscriptions {
  all e : Etudiant | all c : e.suit | peutSuivre[e, c]
}

fact validations {
  all e : Etudiant | all c : e.valides | c.prerequis in e.valides
}

fact auMoinsUnCours {
  all e : Etudiant | #e.suit >= 1 and #e.suit <= 2
}

fact chargeEnseignant {
  all p : Enseignant | #responsable.p <= 2
}

assert prerequisValides {
  all c : Cours, e : inscrits[c] | tousLesPrerequis[c] in e.valides
}

assert pasDeDoubleDirection {
  all p : Enseignant | lone directeur.p
}

pred show {
  #Etudiant = 2
  #Departement = 1
  some Etudiant.valides
}

run show for 4
check prerequisValides for 4
check pasDeDoubleDirection for 4
