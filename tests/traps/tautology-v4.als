// expect: code tautological-check
// The premise says the conclusion, given that `spot` is `one`. That declaration is not at fault.
sig Spot {}
sig Van { spot: one Spot }
pred parked { all disj a, b: Van | no a.spot & b.spot }
check { parked and some Spot implies all disj a, b: Van | a.spot != b.spot }
