// Left of `implies`, an existential over `Int` passes over the values that overflow, unless the
// Analyzer skolemizes it.
one sig T { v, w: one Int }
var sig V {}
fact { T.v = 7 and T.w < 0 }
pred wraps { some n: Int | n > 0 and T.w = plus[T.v, n] }
check plain { wraps implies no T } expect 1
check underAnd { (wraps and some T) implies no T } expect 1
check underSome { (some t: T | wraps) implies no T } expect 1
check underEventually { (eventually wraps) implies no T } expect 1
check underAfter { (after wraps) implies no T } expect 1
check goalOfUntil { (some T until wraps) implies no T } expect 1
check underOr { (wraps or no T) implies no T } expect 0
check underIff { (wraps iff some T) implies no T } expect 0
check underAll { (all t: T | wraps) implies no T } expect 0
check underAlways { (always wraps) implies no T } expect 0
check leftOfUntil { (some V and (wraps until no V)) implies no T } expect 0
run universalPremise { (all n: Int | plus[T.v, n] >= n) implies no T } expect 0
