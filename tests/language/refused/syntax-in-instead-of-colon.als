sig Node { edge: set Node }
fact { all n in Node | n not in n.edge }  // error
run {}
