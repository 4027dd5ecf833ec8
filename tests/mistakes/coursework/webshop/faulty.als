module webshop

sig Product {}
sig Address {}

sig Customer { addresses: some Address }

sig Order {
	buyer: one Customer,
	products: some Product,
	shipTo: one Address
} {
	shipTo in buyer.addresses
}

abstract sig Status {}
one sig Placed, Shipped, Cancelled extends Status {}

sig Shop {
	catalog: set Product,
	orders: set Order,
	status: Order -> Status,
	paid: set Order
}

pred Invariant[s: Shop] {
	all o: s.orders | one s.status[o]
	all o: Order - s.orders | no s.status[o]
	s.paid in s.orders
	s.status.Shipped in s.paid
	s.orders.products in s.catalog
}

pred Place[s, t: Shop, o: Order] {
	o !in s.orders
	o.products in s.catalog
	t.orders = s.orders + o
	t.status = s.status + o -> Placed
	t.paid = s.paid
	t.catalog = s.catalog
}

pred Pay[s, t: Shop, o: Order] {
	s.status[o] = Placed
	t.paid = s.paid + o
	t.orders = s.orders
	t.status = s.status
	t.catalog = s.catalog
}

pred Ship[s, t: Shop, o: Order] {
	s.status[o] = Placed
	o in s.paid
	t.status = s.status + o -> Shipped
	t.orders = s.orders
	t.paid = s.paid
	t.catalog = s.catalog
}

pred Cancel[s, t: Shop, o: Order] {
	s.status[o] = Placed
	t.status = s.status + o -> Cancelled
	t.paid = s.paid - o
	t.orders = s.orders
	t.catalog = s.catalog
}

assert CustomerOpsSafe {
	all s, t: Shop, o: Order |
		Invariant[s] and (Place[s, t, o] or Pay[s, t, o] or Cancel[s, t, o]) => Invariant[t]
}

assert ShipSafe {
	all s, t: Shop, o: Order | Invariant[s] and Ship[s, t, o] => Invariant[t]
}

run Place for 3 but 2 Shop
run Ship for 3 but 2 Shop
check CustomerOpsSafe for 3 but 2 Shop
check ShipSafe for 3 but 2 Shop
