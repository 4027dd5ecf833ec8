enum Stage { Draft, Lodged, Interviewed, Granted, Refused }

some sig Application { var stage: Stage }

pred advance[a: Application, from, to: Stage] {
  a.stage = from
  stage' = stage ++ a->to
}

pred lodge[a: Application]     { advance[a, Draft, Lodged] }
pred interview[a: Application] { advance[a, Lodged, Interviewed] }
pred grant[a: Application]     { advance[a, Interviewed, Granted] }
pred refuse[a: Application] {
  advance[a, Lodged, Refused] or advance[a, Interviewed, Refused]
}

fact Start { Application.stage = Draft }

fact Process {
  always {
    (some a: Application | lodge[a] or interview[a] or grant[a] or refuse[a])
  }
}

assert InterviewFirst {
  all a: Application | always (a.stage = Granted implies once a.stage = Interviewed)
}

check InterviewFirst for 3 but 8 steps
run SomeoneGetsIn { eventually Granted in Application.stage } for 3 but 8 steps
