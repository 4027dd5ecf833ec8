sig Load {}
sig Washer { var drum: lone Load }
var sig Locked, Running in Washer {}
var sig Clean in Load {}

pred fill[w: Washer, l: Load] {
  w not in Locked and no w.drum and no drum.l
  drum' = drum + w->l
  Locked' = Locked and Running' = Running and Clean' = Clean
}

pred start[w: Washer] {
  some w.drum
  w in Locked
  Locked' = Locked + w
  Running' = Running + w
  drum' = drum and Clean' = Clean
}

pred stop[w: Washer] {
  w in Running
  Running' = Running - w
  Locked' = Locked - w
  Clean' = Clean + w.drum
  drum' = drum
}

pred unload[w: Washer] {
  w not in Locked
  drum' = drum - w->Load
  Locked' = Locked and Running' = Running and Clean' = Clean
}

fact {
  no drum and no Locked and no Running and no Clean
  always some w: Washer | start[w] or stop[w] or unload[w] or some l: Load | fill[w, l]
}

check DoorSafe { always Running in Locked } for 2 but 7 steps
run Wash { eventually some Clean - Washer.drum } for 2 but 7 steps
