sig Node { edge: set Node }
fact { all n: Node | n.edge > 1 }  // error
run {}
