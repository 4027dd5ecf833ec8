// expect: code missing-always
// The check passes, and is about the first state alone.
sig Door { var ajar: lone Door }
var sig Locked in Door {}
pred init { no ajar and no Locked }
pred lock[d: Door] { Locked' = Locked + d and ajar' = ajar }
pred push[d: Door] { ajar' = ajar + d -> d and Locked' = Locked }
fact { init and always (some d: Door | lock[d] or push[d]) }
assert Safe { all d: Locked | no d.ajar }
check Safe for 3
