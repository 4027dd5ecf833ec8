abstract sig Person { mother: lone Woman, father: lone Man }
sig Man, Woman extends Person {}

fact NoSelfAncestry { no p: Person | p in p.^(mother + father) }

fun parents[p: Person]: set Person { p.mother + p.father }
pred siblings[a, b: Person] { a != b and some parents[a] & parents[b] }

assert NoOwnSibling { no p: Person | siblings[p, p] }
assert SiblingsShareAMother {
  all a, b: Person | siblings[a, b] implies a.mother = b.mother
}

check NoOwnSibling for 5
check SiblingsShareAMother for 5
run HalfSiblings { some a, b: Person | siblings[a, b] and a.mother != b.mother } for 5
