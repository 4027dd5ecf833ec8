// expect: code empty-subset
// The guard holds of a request that has no token.
sig Token {}
one sig Server { valid: set Token }
sig Request { token: lone Token }
var sig Served in Request {}
pred serve[r: Request] { r.token in Server.valid and Served' = Served + r }
fact { no Served and always (Served' = Served or some r: Request | serve[r]) }
check { always (no Server.valid implies no Served) }
