module modules/stack[item]
sig Stack { top: lone item, private below: lone Stack }
private one sig Hidden {}
fact { no iden & ^below }
pred empty[s: Stack] { no s.top }
run neverExecuted { some none }
