sig Node { edge: set Node }
pred isolated[n: Node] { no n.edge }
run { some n: Node | isolated(n) }  // error
