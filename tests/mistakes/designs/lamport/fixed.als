// Lamport timestamps on the events of a distributed trace
sig Process {}

abstract sig Event {
  process: one Process,
  previous: lone Event,
  stamp: one Int
}
sig Local, Send extends Event {}
sig Receive extends Event { origin: one Send }

fun causes: Event -> Event { ~(previous + origin) }
pred happensBefore[a, b: Event] { b in a.^causes }

fact timelines {
  all e: Event | e.previous.process in e.process and lone previous.e
  all p: Process | lone e: process.p | no e.previous
  no e: Event | happensBefore[e, e]
}

fact messages {
  all r: Receive | r.origin.process != r.process
  all s: Send | lone origin.s
}

fact clockRule {
  all e: Event | let seen = causes.e |
    e.stamp = (no seen implies 1 else plus[max[seen.stamp], 1])
}

assert ClockCondition {
  all a, b: Event | happensBefore[a, b] implies a.stamp < b.stamp
}

assert UniquePerProcess {
  all disj a, b: Event | a.process = b.process implies a.stamp != b.stamp
}

check ClockCondition for 4 but 2 Process
check UniquePerProcess for 4 but 2 Process
run roundTrip { Receive.process = Process and #Process = 2 } for 4 but 2 Process
