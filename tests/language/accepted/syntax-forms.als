module forms
sig A, B { , f: set A, , }
abstract private sig C {}
one private sig D, E extends C {} { some A }
sig S = A + B {}
sig T in A + B { disj u, v: set A }
fact "a quoted name" { no A & B }
fact { }
assert { no A }
pred round(a: A, b: B) { a != b }
pred stray[a: A, ] { some a }
pred empty[] { }
pred emptyRound() { }
fun constant(): Int { 3 }
fun private_name": set A { A }
let two = 2
let both[x, y] { x and y }
run symbols { some A && (no B || !no B) => some A <=> some A } expect 1
run emptyBrackets { empty[] and emptyRound and constant[] = 3 and constant = 3 } expect 1
run blockBodies { all a: A { some a } some b: B { some b } } expect 1
run letForms { let a = A, b = a | let c = b { c = A } } expect 1
run letOfFormula { let q = no B | q } expect 1
run blockAsExpression { { A } = A } expect 1
run comprehensionWithBlock { { a: A { some a.f } } in A } expect 1
run comprehensionWithoutBody { { a: A } = A } expect 1
run spacedNegation { A ! in B and A not = B and 1 ! > 2 and 1 not >= 2 } expect 1
run lessEqual { 1 <= 2 and 1 =< 2 } expect 1
run doubleColon { some A::f } expect 1
run danglingElse { no A implies no B implies no S else some S } expect 1
run macroOfFormulas { both[some A, two = 2] } expect 1
run integerCasts { Int[1] = 1 and int 2 = 2 and sum (1 + 2) = 3 and (1 + 2).sum = 3 } expect 1
run quantifierAfterAnd { some A and all a: A | no a.f } expect 1
run nestedDeclarations { some disj a, b: A, c: a.f, d: one c.f | c != d } expect 1
run round for 2 expect 1
run stray for 2 but exactly 1 A expect 1
run constant expect 1
run lowercaseInt { 15 > 0 } for 3 but 5 int expect 1
run onlyBuiltIns { #A = 3 } for 5 Int, 2 seq expect 1
run rangeIsExact { lone A } for 3 but 2..2 A expect 0
