// Family gift exchange
sig Household {}

sig Person {
  home: Household,
  givesTo: Person,
  lastYear: lone Person
}

fact draw {
  all p: Person {
    p.givesTo.home != p.home
    p.givesTo != p.lastYear
  }
}

fact noSwaps { no givesTo & ~givesTo }

assert nobodyLeftOut {
  all p: Person | some givesTo.p
}

assert notYourself {
  no p: Person | p.givesTo = p
}

check nobodyLeftOut for 6
check notYourself for 6
run { #Person = 5 and some lastYear } for 5
