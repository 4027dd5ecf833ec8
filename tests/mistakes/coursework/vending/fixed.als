sig Coin {}

abstract sig Kind {}
one sig Snack, Drink extends Kind {}

sig Item { kind: one Kind }

one sig Machine {
	var stock: set Item,
	var tray: lone Item,
	var credit: set Coin,
	var cash: set Coin
}

fun price[i: Item]: Int {
	i.kind = Drink => 2 else 1
}

fact startsFull {
	Machine.stock = Item
	no Machine.cash
}

fact startsReady {
	no Machine.credit and no Machine.tray
}

pred insert[c: Coin] {
	c not in Machine.credit + Machine.cash
	Machine.credit' = Machine.credit + c
	stock' = stock and tray' = tray and cash' = cash
}

pred buy[i: Item] {
	i in Machine.stock
	no Machine.tray
	#Machine.credit = price[i]
	Machine.stock' = Machine.stock - i
	Machine.tray' = i
	Machine.cash' = Machine.cash + Machine.credit
	no Machine.credit'
}

pred take {
	some Machine.tray
	no Machine.tray'
	stock' = stock and credit' = credit and cash' = cash
}

pred refund {
	no Machine.credit'
	stock' = stock and tray' = tray and cash' = cash
}

pred doNothing {
	stock' = stock and tray' = tray and credit' = credit and cash' = cash
}

fact behaviour {
	always (doNothing or take or refund or (some c: Coin | insert[c]) or (some i: Item | buy[i]))
}

assert noFreeItems {
	always (Machine.stock != Item implies some Machine.cash)
}

assert cashNeverDecreases {
	always Machine.cash in Machine.cash'
}

pred show {}

pred drinkSold {
	some i: Item | i.kind = Drink and eventually i not in Machine.stock
}

run show for 3
run drinkSold for 3 but 6 steps
check noFreeItems for 3 but 6 steps
check cashNeverDecreases for 3 but 6 steps
