// Shapes of a directed graph whose vertices are all of `node` and whose edges are `r`.
module util/graph[node]

open util/relation as rel

pred undirected[r: node -> node] { rel/symmetric[r] }
pred noSelfLoops[r: node -> node] { rel/irreflexive[r] }

pred weaklyConnected[r: node -> node] { all n: node | node in n.*(r + ~r) }
pred stronglyConnected[r: node -> node] { all n: node | node in n.*r }
pred rootedAt[r: node -> node, root: node] { node in root.*r }

// One cycle through every vertex.
pred ring[r: node -> node] {
  rel/function[r, node]
  stronglyConnected[r]
}

pred dag[r: node -> node] { rel/acyclic[r, node] }

// Edges lead from a parent to its children.
pred forest[r: node -> node] {
  dag[r]
  rel/injective[r, node]
}

pred tree[r: node -> node] {
  forest[r]
  lone roots[r]
}

pred treeRootedAt[r: node -> node, root: node] {
  forest[r]
  rootedAt[r, root]
}

fun roots[r: node -> node]: set node { node - node.^r }
fun leaves[r: node -> node]: set node { node - ^r.node }
fun innerNodes[r: node -> node]: set node { node & ^r.node }
