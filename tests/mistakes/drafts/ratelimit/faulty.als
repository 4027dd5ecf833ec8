// token bucket, one per API key
sig Key {
  burst: one Int,
  var tokens: one Int
} { burst > 0 and burst < 3 }

var sig Throttled in Key {}

pred request[k: Key] {
  k.tokens > 0 implies {
    tokens' = tokens ++ k -> minus[k.tokens, 1]
    Throttled' = Throttled - k
  } else {
    tokens' = tokens
    Throttled' = Throttled + k
  }
}

pred refill[k: Key] {
  k.tokens <= k.burst
  tokens' = tokens ++ k -> plus[k.tokens, 1]
  Throttled' = Throttled
}

pred wait { tokens' = tokens and Throttled' = Throttled }

fact {
  tokens = burst
  no Throttled
  always (wait or some k: Key | request[k] or refill[k])
}

check NeverNegative { always all k: Key | k.tokens >= 0 } for 2 but 3 Int, 5 steps
check WithinBurst { always all k: Key | k.tokens <= k.burst } for 2 but 3 Int, 5 steps
run HitTheLimit { eventually some Throttled } for 2 but 3 Int, 5 steps
