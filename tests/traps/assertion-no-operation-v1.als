// expect: first assertion
// The assertion forgets to assume `deposit`.
sig Coin {}
sig Purse { coins: set Coin }
pred deposit[p, q: Purse, c: Coin] { q.coins = p.coins + c }
assert Grows { all p, q: Purse | p.coins in q.coins }
check Grows
