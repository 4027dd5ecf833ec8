sig Node { edge: set Node }
fact { all n: Node | n not in ^(n.edge) }  // error
run {}
