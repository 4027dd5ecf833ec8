sig Node { edge: lone Node } { edge.edge != this }  // error
run {}
