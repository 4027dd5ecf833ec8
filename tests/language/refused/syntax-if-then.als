sig Node { edge: set Node }
fact { all n: Node | if (some n.edge) then { n not in n.edge } else { no edge.n } }  // error
run {}
