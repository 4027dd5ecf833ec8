// Parallel build executor
sig File {}
sig Source in File {}

sig Target {
  inputs: set File,
  outputs: some File,
  deps: set Target
}

var sig Running, Done in Target {}
var sig OnDisk in File {}

fact buildGraph {
  no iden & ^deps
  Source = File - Target.outputs
  all f: File | lone outputs.f
  all t: Target | no t.inputs & t.outputs
}

pred start[t: Target] {
  t not in Running + Done
  t.deps in Done
  Running' = Running + t
  Done' = Done
  OnDisk' = OnDisk
}

pred finish[t: Target] {
  t in Running
  Running' = Running - t
  Done' = Done + t
  OnDisk' = OnDisk + t.outputs
}

pred wait { Running' = Running and Done' = Done and OnDisk' = OnDisk }

fact executor {
  no Running + Done
  OnDisk = Source
  always (wait or some t: Target | start[t] or finish[t])
}

assert InputsPresent { always Running.inputs in OnDisk }
assert NoWriteRace { always all disj a, b: Running | no a.outputs & b.outputs }

check InputsPresent for 3 but 4 File, 7 steps
check NoWriteRace for 3 but 4 File, 7 steps
run parallel { some deps and eventually #Running = 2 } for 3 but 4 File, 7 steps
