sig Node { edge: set Node }
fact {
  all n: Node | some n.edge
  n not in n.edge  // error
}
run {}
