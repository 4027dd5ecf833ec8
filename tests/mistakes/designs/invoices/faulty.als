// Metered billing: usage records are rolled up into invoices
sig Customer {}

sig Usage {
  customer: one Customer,
  cost: one Int
} {
  cost >= 1 and cost <= 3
}

enum Status { Draft, Issued, Void }

sig Invoice {
  billTo: one Customer,
  lines: some Usage,
  discount: one Int,
  total: one Int,
  status: one Status
}

fun subtotal[i: Invoice]: Int { sum u: i.lines | u.cost }
fun consumed[c: Customer]: Int { sum u: customer.c | u.cost }
fun billed[c: Customer]: Int { sum i: billTo.c & status.Issued | i.total }

fact amounts {
  all i: Invoice {
    i.discount >= 0
    i.discount <= subtotal[i]
    i.total = minus[subtotal[i], i.discount]
  }
}

fact lineItems {
  all i: Invoice | i.lines.customer = i.billTo
}

fact oneOpenDraft { all c: Customer | lone billTo.c & status.Draft }

assert NeverOverbilled { all c: Customer | billed[c] <= consumed[c] }
assert NoNegativeInvoice { all i: Invoice | i.total >= 0 }

check NeverOverbilled for 3 but 2 Customer, 6 Int
check NoNegativeInvoice for 3 but 2 Customer, 6 Int
run reissued {
  some old: status.Void, new: status.Issued | old.lines = new.lines and new.discount > 0
} for 3 but 6 Int
