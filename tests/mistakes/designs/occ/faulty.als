// Optimistic concurrency control with backward validation
open util/ordering[Tick]

sig Tick {}
sig Key {}

sig Txn {
  reads, writes: set Key,
  began, ended: one Tick
} {
  lt[began, ended]
  some reads + writes
}
sig Committed in Txn {}

fact oneEventPerTick { all k: Tick | lone (began + ended).k }

fun committedDuring[t: Txn]: set Txn {
  { u: Committed | lt[t.began, u.ended] and lt[u.ended, t.ended] }
}

pred validates[t: Txn] {
  no committedDuring[t].writes & t.writes
}

fact commitRule { all t: Txn | t in Committed iff validates[t] }

fun writeRead: Txn -> Txn {
  { a, b: Committed | lt[a.ended, b.began] and some a.writes & b.reads }
}
fun writeWrite: Txn -> Txn {
  { a, b: Committed | lt[a.ended, b.ended] and some a.writes & b.writes }
}
fun readWrite: Txn -> Txn {
  { disj a, b: Committed | lt[a.began, b.ended] and some a.reads & b.writes }
}

assert Serializable { no iden & ^(writeRead + writeWrite + readWrite) }

check Serializable for 3 but 6 Tick
run conflictAndOverlap {
  some Txn - Committed
  some t: Committed | some committedDuring[t]
} for 3 but 6 Tick
