// expect: code missing-always
// `always` binds tighter than `and`, so the second half speaks of step 0 only.
sig Bulb {}
var sig Lit, Warm in Bulb {}
pred on[b: Bulb] { Lit' = Lit + b and Warm' = Bulb }
fact { no Lit + Warm and always (some b: Bulb | on[b]) }
check { always Lit in Lit' and Warm in Lit }
