sig A {}
check failsAtALaterSize { #A < 3 } for 1..4 A expect 1
check holdsAtEverySize { #A < 5 } for 1..4 A expect 0
check stepStopsShort { #A < 4 } for 1..4:2 A expect 0
run holdsAtEverySize { some A } for 1..3 A expect 1
run failsAtTheFirstSize { #A = 2 } for 1..3 A expect 0
