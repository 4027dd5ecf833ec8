// expect: code weaker-than-declaration
// Written with an arrow.
sig Desk {}
sig Clerk { desk: one Desk }
fact { desk in Clerk -> lone Desk }
run { some Clerk }
