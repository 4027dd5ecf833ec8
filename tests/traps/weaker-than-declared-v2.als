// expect: code weaker-than-declaration
// The run fails, and the warning leads.
sig Player {}
sig Squad { players: Player }
fact { all s: Squad | #s.players <= 3 }
run { some s: Squad | #s.players = 2 }
