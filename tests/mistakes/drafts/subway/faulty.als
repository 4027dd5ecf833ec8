sig Station { track: set Station }
one sig Central extends Station {}
sig Terminus in Station {}

fact NoSelfLoops { no s: Station | s in s.track }
fact Connected { Station in Central.*track }
fact Termini { all s: Station | s in Terminus iff one s.track }

assert CanGetHome { all a, b: Station | b in a.*track }
check CanGetHome for 5
run { #Terminus = 2 and #Station > 3 } for 5
