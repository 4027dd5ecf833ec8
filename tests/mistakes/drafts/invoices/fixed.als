sig Customer {}
sig Order { buyer: one Customer }
sig Invoice { order: one Order, billed: one Customer }
sig Payment { settles: one Invoice, payer: one Customer }

fact OneInvoicePerOrder { all o: Order | lone order.o }
fact PaidOnce { all i: Invoice | lone settles.i }
fact BillTheBuyer { all i: Invoice | i.billed = i.order.buyer }
fact PayerWasBilled { all p: Payment | p.payer = p.settles.billed }

fun paidOrders[c: Customer]: set Order { (payer.c).settles.order }

assert NobodyPaysForOthers { all c: Customer | paidOrders[c] in buyer.c }
check NobodyPaysForOthers for 4
run { #Payment > 1 and some Invoice - Payment.settles } for 4
