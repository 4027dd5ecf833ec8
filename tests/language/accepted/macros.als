sig A { r: set A }
let acyclic[x] = no iden & ^x
let both[x, y] = x + y
let twice[f, x] = f[f[x]]
let step[x] = x.r
let nonEmpty { some A }
let either[p, q] { p or q }
run appliesToRelation { acyclic[r] and some a: A | a in a.r } expect 0
check bodyIsParenthesised { both[A, A] & none = none } expect 0
check worksAtAnyArity { both[r, r] = r and both[A, A] = A } expect 0
check relationAsArgument { twice[r, A] = A.r.r } expect 0
check callerVariableIsNotCaptured { all r: A | step[r] = r.@r } expect 0
run withoutParameters { nonEmpty and no A } expect 0
run formulaArguments { either[some none, no A] } expect 1
