// Stop-the-world tri-colour mark and sweep
sig Obj { var refs: set Obj }
sig Root in Obj {}
var sig Live, Grey, Black in Obj {}
var lone sig Collecting {}

pred sameHeap { refs' = refs and Live' = Live }
pred sameMarks { Grey' = Grey and Black' = Black and Collecting' = Collecting }
fun reachable: set Obj { Root.*refs }

pred allocate[parent, o: Obj] {
  no Collecting
  parent in reachable and o not in Live
  Live' = Live + o
  refs' = refs + parent->o
  sameMarks
}

pred unlink[a, b: Obj] {
  no Collecting
  a in reachable and b in a.refs
  refs' = refs - a->b
  Live' = Live
  sameMarks
}

pred start {
  no Collecting and some Collecting'
  Grey' = Root and no Black'
  sameHeap
}

pred scan[o: Obj] {
  o in Grey
  Black' = Black + o
  Grey' = (Grey + o.refs) - Black'
  Collecting' = Collecting
  sameHeap
}

pred sweep {
  some Collecting
  Live' = Black + Grey
  refs' = Live' <: refs
  no Collecting' and no Grey' and no Black'
}

fact {
  Live = Root and no refs and no Grey + Black and no Collecting
  always {
    (sameHeap and sameMarks) or start or sweep or (some o: Obj | scan[o])
    or some a, b: Obj | allocate[a, b] or unlink[a, b]
  }
}

assert NoDangling { always reachable in Live }
check NoDangling for 3 but 6 steps
run frees { eventually some Live - Live' } for 3 but 7 steps
