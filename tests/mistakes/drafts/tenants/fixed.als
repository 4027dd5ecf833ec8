/*
 * Multi-tenant billing schema with row level security.
 */
sig Tenant {}

abstract sig Row { tenant: one Tenant }
sig Customer extends Row {}
sig Product extends Row {}
sig Invoice extends Row { billTo: one Customer }
sig LineItem extends Row {
  invoice: one Invoice,
  product: one Product
}

sig Login { account: one Tenant }

fact ForeignKeys {
  all l: LineItem | l.invoice.tenant = l.tenant
  all l: LineItem | l.product.tenant = l.tenant
  all i: Invoice | i.billTo.tenant = i.tenant
}

fun refs: Row -> Row { billTo + invoice + product }
fun selectable[u: Login]: set Row { tenant.(u.account) }

assert JoinsStayInside {
  all u: Login | selectable[u].^refs in selectable[u]
}

check JoinsStayInside for 3 but 6 Row
run TwoTenants { #Invoice.tenant = 2 and some LineItem } for 3 but 6 Row
