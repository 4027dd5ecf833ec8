// expect: first scope
// The ordering makes six stops, and the fact allows four.
open util/ordering[Stop]
sig Stop {}
sig Bus { at: one Stop }
fact Short { #Stop <= 4 }
run { some Bus } for 6
