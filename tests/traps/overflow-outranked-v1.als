// expect: first scope --no-overflow
// Only the largest count can go wrong.
one sig Turnstile { var count: one Int }
pred pass { Turnstile.count' = Turnstile.count.plus[1] }
pred spec { Turnstile.count = 0 and always (pass or count' = count) }
check { spec implies always Turnstile.count >= 0 } for 3 Int, 6 steps
