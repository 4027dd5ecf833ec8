sig Node { edges: set Node }
fact { some edges }
check Closed { all part: set Node | some part implies part.edges in part } for 3
