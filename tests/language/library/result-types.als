// A call's type follows its arguments, which is what picks one `size` or `name` here.
open util/relation
open util/ternary
sig A { next: set B, size: Int, path: seq B, table: B -> A }
sig B { size: Int }
run rangeIsTyped { some ran[this/A <: next].size } expect 1
run domainIsTyped { some dom[this/A <: next].size } expect 1
run middleIsTyped { some mid[table].size } expect 1
run elementsAreTyped { some a: A | some a.path.elems.size } expect 1
run lastIsTyped { some a: A | some a.path.rest.last.size } expect 1
