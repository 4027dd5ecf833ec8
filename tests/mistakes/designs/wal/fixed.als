// Write-ahead log shipping with checkpoints and truncation
open util/ordering[Lsn]

sig Lsn {}
one sig Primary {
  var written: set Lsn,
  var retained: set Lsn,
  var checkpointed: set Lsn
}
sig Follower { var received: set Lsn }

fun wanted[f: Follower]: lone Lsn { min[Primary.written - f.received] }

pred append {
  some n: min[Lsn - Primary.written] {
    written' = written + Primary->n
    retained' = retained + Primary->n
  }
  checkpointed' = checkpointed
  received' = received
}

pred checkpoint {
  checkpointed' = written
  written' = written and retained' = retained and received' = received
}

pred ship[f: Follower] {
  some wanted[f] & Primary.retained
  f.received' = f.received + wanted[f]
  all g: Follower - f | g.received' = g.received
  written' = written and retained' = retained and checkpointed' = checkpointed
}

pred truncate[upTo: Lsn] {
  let gone = upTo + prevs[upTo] {
    gone in Primary.checkpointed
    all f: Follower | gone in f.received
    Primary.retained' = Primary.retained - gone
  }
  written' = written and checkpointed' = checkpointed and received' = received
}

pred quiet {
  written' = written and retained' = retained
  checkpointed' = checkpointed and received' = received
}

fact {
  no written + retained + checkpointed + received
  always (append or checkpoint or quiet
    or (some f: Follower | ship[f]) or (some n: Lsn | truncate[n]))
}

assert Recoverable { always written in retained + checkpointed }
assert FollowersCanCatchUp { always all f: Follower | wanted[f] in Primary.retained }

check Recoverable for 3 but 2 Follower, 7 steps
check FollowersCanCatchUp for 3 but 2 Follower, 7 steps
run reclaimed { some Follower and eventually some written - retained } for 3 but 7 steps
