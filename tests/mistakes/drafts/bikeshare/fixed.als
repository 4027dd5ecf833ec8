open util/ordering[State] as so

sig Bike {}
sig Dock {}
sig Rider {}

sig State {
  parked: Dock -> lone Bike,
  riding: Rider -> lone Bike
}

pred start[s: State] {
  no s.riding
  all b: Bike | one s.parked.b
}

pred unlock[pre, post: State, r: Rider, d: Dock] {
  no pre.riding[r]
  some pre.parked[d]
  post.riding = pre.riding + r -> pre.parked[d]
  post.parked = pre.parked - d -> Bike
}

pred dockBike[pre, post: State, r: Rider, d: Dock] {
  some pre.riding[r]
  no pre.parked[d]
  post.parked = pre.parked + d -> pre.riding[r]
  no post.riding[r]
  all o: Rider - r | post.riding[o] = pre.riding[o]
}

fact {
  start[so/first]
  all s: State - so/last | some r: Rider, d: Dock |
    unlock[s, so/next[s], r, d] or dockBike[s, so/next[s], r, d]
}

assert EveryBikeAccountedFor {
  all s: State, b: Bike | one (s.parked + s.riding).b
}

check EveryBikeAccountedFor for 3 but 5 State
run OneWayTrip { no so/last.riding and so/last.parked != so/first.parked } for 3 but 5 State
