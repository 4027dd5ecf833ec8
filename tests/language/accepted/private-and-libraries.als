open util/boolean
open util/relation as rel
private sig A { private r: set A, flag: Bool }
private pred loops { some iden & r }
run privateIsVisibleAtHome { loops } expect 1
run librarySigsIgnoreScope { #Bool = 2 } for 1 expect 1
check aliasAndBareName { rel/acyclic[r, A] iff acyclic[r, A] } expect 0
check baseNameIsDefaultAlias { boolean/Not[True] = False } expect 0
check thisPrefix { this/A = A } expect 0
run libraryAtomsAreInUniv { no univ - A - Int } expect 0
