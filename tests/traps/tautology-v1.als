// expect: code tautological-check
// The conclusion is one statement of the premise.
sig Guest {}
sig Party { invited, present: set Guest }
pred orderly[p: Party] { some p.invited and p.present in p.invited }
assert NoCrashers { all p: Party | orderly[p] implies all g: p.present | g in p.invited }
check NoCrashers
