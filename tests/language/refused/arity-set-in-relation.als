sig Node { edge: set Node }
fact { all n: Node | n in edge }  // error
run {}
