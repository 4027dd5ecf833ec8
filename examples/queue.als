// A queue at a counter. Nobody should end up waiting for themselves.
sig Customer { behind: lone Customer }

fact Line {
  // Nobody has two customers directly behind them.
  all c: Customer | lone behind.c
  // The line has no circle.
  all c: Customer | c not in c.behind
}

assert EveryoneIsServed {
  all c: Customer | some first: c.*behind | no first.behind
}
check EveryoneIsServed for 4
