sig Node { edge: set Node }
fact { all n: Node | n.edge == n }  // error
run {}
