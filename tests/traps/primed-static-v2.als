// expect: code primed-static
// Every command passes, since nothing can happen.
sig User {}
one sig Chat { members: set User, var typing: set User }
pred join[u: User] { (Chat.members)' = Chat.members + u and typing' = typing }
run { some u: User | join[u] }
