// CI pipeline
sig Artifact {}
sig Job {
  needs: set Job,
  consumes, produces: set Artifact
}
var sig Running, Done in Job {}
var sig Stored in Artifact {}

fact Config {
  no j: Job | j in j.^needs
  all a: Artifact | one produces.a
  all j: Job | produces.(j.consumes) in j.^needs
}

pred start[j: Job] {
  j not in Running + Done
  j.needs in Done
  Running' = Running + j
  Done' = Done
  Stored' = Stored
}

pred succeed[j: Job] {
  j in Running
  Running' = Running - j
  Done' = Done + j
  Stored' = Stored + j.produces
}

pred crash[j: Job] {
  j in Running
  Running' = Running - j
  Done' = Done
  Stored' = Stored
}

pred quiet { Running' = Running and Done' = Done and Stored' = Stored }

fact Runs {
  no Running + Done + Stored
  always (quiet or some j: Job | start[j] or succeed[j] or crash[j])
}

assert InputsAvailable { always Running.consumes in Stored }
check InputsAvailable for 3 but 8 steps
run Green { some consumes and eventually Done = Job } for 3 but 8 steps
