open util/ordering[State] as ord

abstract sig Coin { value: Int }
one sig Small extends Coin {} { value = 1 }
one sig Big extends Coin {} { value = 2 }

abstract sig Product { price: Int }
one sig Water extends Product {} { price = 2 }
one sig Chips extends Product {} { price = 3 }

abstract sig Op {}
one sig Start, Insert, Buy, Cancel extends Op {}

sig State {
  credit: one Int,
  stock: Product -> one Int,
  tray: lone Product,
  op: one Op
}

fact creditLimit {
  all s: State | s.credit <= 5
}

fact stockLimit {
  all s: State, p: Product | s.stock[p] <= 2
}

pred init[s: State] {
  s.credit = 0
  all p: Product | s.stock[p] = 1
  no s.tray
  s.op = Start
}

// the user puts one coin in the machine
pred insertCoin[pre, post: State, c: Coin] {
  pre.credit < 4
  post.credit = pre.credit + c.value
  post.stock = pre.stock
  no post.tray
  post.op = Insert
}

// the user presses the button of a product
pred buy[pre, post: State, p: Product] {
  pre.credit >= p.price
  pre.stock[p] > 0
  post.credit = minus[pre.credit, p.price]
  post.stock = pre.stock ++ (p -> minus[pre.stock[p], 1])
  post.tray = p
  post.op = Buy
}

// the user asks for the money back
pred cancel[pre, post: State] {
  post.credit = 0
  post.stock = pre.stock
  no post.tray
  post.op = Cancel
}

fact traces {
  init[ord/first]
  all s: State - ord/last | let n = ord/next[s] {
    (some c: Coin | insertCoin[s, n, c]) or
    (some p: Product | buy[s, n, p]) or
    cancel[s, n]
  }
}

assert neverNegative {
  all s: State | s.credit >= 0 and (all p: Product | s.stock[p] >= 0)
}

assert trayOnlyAfterBuy {
  all s: State | some s.tray implies s.op = Buy
}

pred show {}

pred buyChips {
  some s: State | s.tray = Chips
}

run show for 5 State
run buyChips for 5 State
check neverNegative for 5 State
check trayOnlyAfterBuy for 5 State
