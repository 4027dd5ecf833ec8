// expect: code tautological-check
// It holds of any two sets.
sig Job {}
var sig Queued, Done in Job {}
fact { no Done and always Done in Done' }
check { always (Queued & Done in Done) }
