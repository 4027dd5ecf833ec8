// A parallel build scheduler
sig Target { deps: set Target }
sig Worker { var job: lone Target }
var sig Built in Target {}
one sig Goal in Target {}

fact graph {
  Target = Goal.*deps
  some Worker
}

fun ready: set Target {
  { t: Target - Built - Worker.job | t.deps in Built }
}

pred take[w: Worker, t: Target] {
  no w.job
  t in ready
  job' = job + w->t
  Built' = Built
}

pred finish[w: Worker] {
  some w.job
  Built' = Built + w.job
  job' = job - w->Target
}

pred rest {
  no ready and no job
  job' = job and Built' = Built
}

fact schedule {
  no Built and no job
  always (rest or some w: Worker | finish[w] or some t: Target | take[w, t])
}

assert NoDuplicateWork { always all t: Target | lone job.t }
assert Completes { eventually Goal in Built }

check NoDuplicateWork for 3 but 2 Worker, 7 steps
check Completes for 3 but 2 Worker, 7 steps
run concurrent { eventually #job = 2 } for 3 but 8 steps
