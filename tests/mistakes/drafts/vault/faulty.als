open util/ordering[State]
sig User {}
sig State {
  enrolled: set User,
  sessions: set User,
  banned: set User
}

pred init[s: State] {
  no s.enrolled
  no s.banned
}

pred enrol[s, t: State, u: User] {
  u not in s.enrolled + s.banned
  t.enrolled = s.enrolled + u
  t.sessions = s.sessions
  t.banned = s.banned
}

pred login[s, t: State, u: User] {
  u in s.enrolled
  t.sessions = s.sessions + u
  t.enrolled = s.enrolled
  t.banned = s.banned
}

pred ban[s, t: State, u: User] {
  t.banned = s.banned + u
  t.enrolled = s.enrolled - u
  t.sessions = s.sessions - u
}

fact Traces {
  init[first]
  all s: State - last | some u: User | enrol[s, s.next, u] or login[s, s.next, u] or ban[s, s.next, u]
}

assert OnlyEnrolled { all s: State | s.sessions in s.enrolled }
check OnlyEnrolled for 3 but 5 State
