sig Customer {}
sig Member in Customer {}

sig Coupon {
  minSpend: Int,
  issuedTo: set Customer
} { minSpend > 0 }

sig Order {
  buyer: Customer,
  total: Int,
  coupon: lone Coupon
} { total >= 0 }

pred eligible[o: Order, c: Coupon] {
  o.buyer in Member or o.buyer in c.issuedTo and o.total >= c.minSpend
}

fact Checkout {
  all o: Order | some o.coupon implies eligible[o, o.coupon]
}

fact OncePerCustomer {
  all disj a, b: Order | a.buyer = b.buyer implies no a.coupon & b.coupon
}

assert NoCouponOnEmptyBasket {
  all o: Order | o.total = 0 implies no o.coupon
}

check NoCouponOnEmptyBasket for 4
run Guest { some o: Order | o.buyer not in Member and some o.coupon } for 3
