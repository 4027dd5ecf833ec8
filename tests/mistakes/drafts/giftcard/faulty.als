sig Card {}
sig Shopper { var wallet: set Card }

var sig Activated in Card {}
var sig Redeemed in Card {}

pred init {
   no wallet
   no Activated
}

pred buy [s: Shopper, c: Card] {
   c !in Activated
   Activated' = Activated + c
   wallet' = wallet + s->c
   Redeemed' = Redeemed
}

pred give [from, to: Shopper, c: Card] {
   c in from.wallet
   wallet' = wallet - from->c + to->c
   Activated' = Activated
   Redeemed' = Redeemed
}

pred redeem [s: Shopper, c: Card] {
   c in s.wallet
   wallet' = wallet - s->c
   Redeemed' = Redeemed + c
   Activated' = Activated
}

pred nop { wallet' = wallet and Activated' = Activated and Redeemed' = Redeemed }

fact { init and always (nop or some s, r: Shopper, c: Card | buy[s,c] or give[s,r,c] or redeem[s,c]) }

assert walletsHaveValue { always no Shopper.wallet & Redeemed }
assert singleHolder { always all c: Card | lone wallet.c }

check walletsHaveValue for 3 but 6 steps
check singleHolder for 3 but 6 steps
run { eventually some s: Shopper, c: Card | redeem[s,c] } for 3 but 6 steps
