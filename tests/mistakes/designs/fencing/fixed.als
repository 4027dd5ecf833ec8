// A lease service hands out fencing tokens; clients may pause past their lease
open util/ordering[Token]

sig Token {}
sig Client { var token: lone Token }

one sig LeaseService {
  var holder: lone Client,
  var issued: set Token
}
one sig Storage {
  var inbox: set Token,
  var lastWrite: lone Token
}

enum Event { Acquire, Expire, Send, Apply, Idle }
one sig Trace { var event: one Event }

pred leaseUnchanged { holder' = holder and issued' = issued and token' = token }
pred storageUnchanged { inbox' = inbox and lastWrite' = lastWrite }

pred acquire[c: Client] {
  no LeaseService.holder
  let t = min[Token - LeaseService.issued] {
    some t
    token' = token ++ c->t
    LeaseService.issued' = LeaseService.issued + t
  }
  LeaseService.holder' = c
  storageUnchanged
}

pred expire {
  some holder and no holder'
  issued' = issued and token' = token
  storageUnchanged
}

pred send[c: Client] {
  some c.token
  Storage.inbox' = Storage.inbox + c.token
  lastWrite' = lastWrite
  leaseUnchanged
}

pred apply[t: Token] {
  t in Storage.inbox
  all seen: Storage.lastWrite | gte[t, seen]
  Storage.inbox' = Storage.inbox - t
  Storage.lastWrite' = t
  leaseUnchanged
}

fact init { no holder and no issued and no token and no inbox and no lastWrite }

fact step {
  always let e = Trace.event {
    e = Acquire implies (some c: Client | acquire[c])
    e = Expire implies expire
    e = Send implies (some c: Client | send[c])
    e = Apply implies (some t: Token | apply[t])
    e = Idle implies (leaseUnchanged and storageUnchanged)
  }
}

assert NoStaleOverwrite {
  always no Storage.lastWrite' & Storage.lastWrite.prevs
}
assert TokensAreUnique { always all t: Token | lone token.t }

check NoStaleOverwrite for 2 but 9 steps
check TokensAreUnique for 2 but 9 steps
run takeover { eventually Storage.lastWrite = last } for 2 but 9 steps
