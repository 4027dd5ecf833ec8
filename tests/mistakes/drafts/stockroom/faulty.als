sig Sku {}

sig Stock {
  onHand: Sku -> one Int,
  reserved: Sku -> one Int
}

fun free[s: Stock, k: Sku]: Int { s.onHand[k].minus[s.reserved[k]] }

pred inv[s: Stock] {
  all k: Sku | s.reserved[k] >= 0 and s.reserved[k] <= s.onHand[k]
}

pred reserve[s, t: Stock, k: Sku, n: Int] {
  n > 0 and n <= free[s, k]
  t.reserved = s.reserved ++ k -> s.reserved[k].plus[n]
  t.onHand = s.onHand
}

pred ship[s, t: Stock, k: Sku, n: Int] {
  n > 0 and n <= s.reserved[k]
  t.reserved = s.reserved ++ k -> s.reserved[k].minus[n]
  t.onHand = s.onHand ++ k -> s.onHand[k].minus[n]
}

pred writeOff[s, t: Stock, k: Sku, n: Int] {
  n > 0
  t.onHand = s.onHand ++ k -> s.onHand[k].minus[n]
  t.reserved = s.reserved
}

assert ReserveKeepsInv { all s, t: Stock, k: Sku, n: Int | inv[s] and reserve[s, t, k, n] implies inv[t] }
assert ShipKeepsInv { all s, t: Stock, k: Sku, n: Int | inv[s] and ship[s, t, k, n] implies inv[t] }
assert WriteOffKeepsInv { all s, t: Stock, k: Sku, n: Int | inv[s] and writeOff[s, t, k, n] implies inv[t] }

check ReserveKeepsInv for 2
check ShipKeepsInv for 2
check WriteOffKeepsInv for 2
run ship for 2
