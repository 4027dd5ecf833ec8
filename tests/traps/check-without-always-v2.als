// expect: code missing-always
// `always` binds tighter than `implies`, so the conclusion is about the first state.
one sig Pump { var running, primed: lone Pump }
pred prime { some primed' and running' = running }
pred start { some running' and primed' = primed }
pred behaves { no running and no primed and always (prime or start) }
check { always behaves implies (some running implies some primed) }
check { behaves implies running in primed }
