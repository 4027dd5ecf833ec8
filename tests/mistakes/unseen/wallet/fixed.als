open util/ordering[Time]

sig Time {}
sig Coin {}
sig Wallet { coins: Coin -> Time }
one sig Mint { issued: Coin -> Time }

pred init[t: Time] {
  no coins.t
  no Mint.issued.t
}

pred issue[t, u: Time, w: Wallet, c: Coin] {
  c not in Mint.issued.t
  Mint.issued.u = Mint.issued.t + c
  coins.u = coins.t + w -> c
}

pred pay[t, u: Time, from, to: Wallet, c: Coin] {
  from != to
  c in from.coins.t
  from.coins.u = from.coins.t - c
  to.coins.u = to.coins.t + c
  all w: Wallet - from - to | w.coins.u = w.coins.t
  issued.u = issued.t
}

pred redeem[t, u: Time, w: Wallet, c: Coin] {
  c in w.coins.t
  coins.u = coins.t - w -> c
  Mint.issued.u = Mint.issued.t - c
}

fact Trace {
  init[first]
  all t: Time - last | some w: Wallet, c: Coin |
    issue[t, t.next, w, c] or redeem[t, t.next, w, c] or some v: Wallet | pay[t, t.next, w, v, c]
}

assert NoDoubleSpend { all t: Time, c: Coin | lone coins.t.c }
assert Backed { all t: Time | Wallet.coins.t = Mint.issued.t }

check NoDoubleSpend for 3 but 5 Time
check Backed for 3 but 5 Time
run { some c: Coin | #coins.Time.c = 3 } for 3 but 5 Time
