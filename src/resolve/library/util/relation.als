// Properties of binary relations. Where there is a set `s`, the property is asked of its atoms.
module util/relation

fun dom[r: univ -> univ]: set (r.univ) { r.univ }
fun ran[r: univ -> univ]: set (univ.r) { univ.r }

// How many images each atom has.
pred total[r: univ -> univ, s: set univ] { all a: s | some a.r }
pred functional[r: univ -> univ, s: set univ] { all a: s | lone a.r }
pred function[r: univ -> univ, s: set univ] { all a: s | one a.r }

// How many preimages each atom has.
pred surjective[r: univ -> univ, s: set univ] { all b: s | some r.b }
pred injective[r: univ -> univ, s: set univ] { all b: s | lone r.b }
pred bijective[r: univ -> univ, s: set univ] { all b: s | one r.b }

pred bijection[r: univ -> univ, d, c: set univ] {
  function[r, d]
  bijective[r, c]
}

pred reflexive[r: univ -> univ, s: set univ] { s <: iden in r }
pred irreflexive[r: univ -> univ] { no r & iden }
pred symmetric[r: univ -> univ] { ~r in r }
pred antisymmetric[r: univ -> univ] { r & ~r in iden }
pred transitive[r: univ -> univ] { r.r in r }
pred acyclic[r: univ -> univ, s: set univ] { all a: s | a not in a.^r }

// Any two different atoms are related, one way or the other.
pred complete[r: univ -> univ, s: univ] { all disj a, b: s | a -> b in r + ~r }

pred preorder[r: univ -> univ, s: set univ] {
  reflexive[r, s]
  transitive[r]
}

pred equivalence[r: univ -> univ, s: set univ] {
  preorder[r, s]
  symmetric[r]
}

pred partialOrder[r: univ -> univ, s: set univ] {
  preorder[r, s]
  antisymmetric[r]
}

pred totalOrder[r: univ -> univ, s: set univ] {
  partialOrder[r, s]
  complete[r, s]
}
