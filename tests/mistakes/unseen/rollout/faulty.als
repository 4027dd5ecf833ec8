// Rolling upgrade behind a load balancer
enum Version { Old, New }
some sig Node { var version: one Version }
var sig Serving, Healthy in Node {}

fact Init {
  #Node > 1
  Node.version = Old
  Serving = Node
  Healthy = Node
}

pred drain[n: Node] {
  n in Serving
  n.version = Old
  Serving' = Serving - n
  Healthy' = Healthy
  version' = version
}

pred upgrade[n: Node] {
  n not in Serving
  n.version = Old
  version' = version ++ n->New
  Healthy' = Healthy - n
  Serving' = Serving
}

pred probe[n: Node] {
  n not in Healthy
  Healthy' = Healthy + n
  Serving' = Serving
  version' = version
}

pred rejoin[n: Node] {
  n in Healthy - Serving
  Serving' = Serving + n
  Healthy' = Healthy
  version' = version
}

pred wait { Serving' = Serving and Healthy' = Healthy and version' = version }

fact Steps { always (wait or some n: Node | drain[n] or upgrade[n] or probe[n] or rejoin[n]) }

check ZeroDowntime { always some Serving & Healthy } for 3 but 8 steps
check NoDowngrade { always version.New in version'.New } for 3 but 8 steps
run Completes { eventually (Node.version = New and Serving = Node) } for 2 but 10 steps
