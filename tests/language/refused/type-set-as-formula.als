sig Node { edge: set Node }
fact { all n: Node | n.edge }  // error
run {}
