// Readers-writer lock with upgrade and downgrade
sig Thread {}

one sig Lock {
  var readers: set Thread,
  var writer: lone Thread
}

pred holdsNothing[t: Thread] { t not in Lock.(readers + writer) }

pred readLock[t: Thread] {
  holdsNothing[t]
  no Lock.writer
  Lock.readers' = Lock.readers + t
  writer' = writer
}

pred writeLock[t: Thread] {
  no Lock.writer
  no Lock.readers
  Lock.writer' = t
  readers' = readers
}

pred upgrade[t: Thread] {
  t in Lock.readers
  no Lock.readers - t
  no Lock.writer
  Lock.readers' = Lock.readers - t
  Lock.writer' = t
}

pred downgrade[t: Thread] {
  Lock.writer = t
  no Lock.writer'
  Lock.readers' = Lock.readers + t
}

pred unlock[t: Thread] {
  not holdsNothing[t]
  Lock.readers' = Lock.readers - t
  Lock.writer' = Lock.writer - t
}

pred idle { readers' = readers and writer' = writer }

fact behaviour {
  no readers and no writer
  always (idle or some t: Thread |
    readLock[t] or writeLock[t] or upgrade[t] or downgrade[t] or unlock[t])
}

assert WriterIsAlone { always (some Lock.writer implies no Lock.readers) }

check WriterIsAlone for 3 but 6 steps
run sharedThenExclusive {
  eventually (#(Lock.readers) = 2 and eventually (some t: Thread | upgrade[t]))
} for 3 but 8 steps
