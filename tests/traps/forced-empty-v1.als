// expect: code empty-sig
// Everybody has a boss and nobody is above themselves, so there is nobody.
sig Employee { boss: one Employee }
sig Office {}
fact { all e: Employee | e not in e.^boss }
run { some Office }
