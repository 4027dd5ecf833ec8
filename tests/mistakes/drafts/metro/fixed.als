// Metro network: each line is a chain of stops, stations may be shared
sig Station {}
sig Line { origin: one Stop }
sig Stop {
  line: one Line,
  station: one Station,
  nextStop: lone Stop
}

fact Chains {
  all l: Line | line.l = l.origin.*nextStop
  no s: Stop | s in s.^nextStop
  all l: Line | some l.origin.nextStop
}

fact NoRepeatVisits {
  all disj a, b: Stop | a.line = b.line => a.station != b.station
}

pred interchange[s: Station] { #(station.s).line > 1 }

assert OneTerminus {
  all l: Line | one s: line.l | no s.nextStop
}

check OneTerminus for 5
run TwoLinesMeet { some s: Station | interchange[s] } for 5
