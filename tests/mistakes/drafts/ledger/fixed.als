module ledger

enum Category { Asset, Liability, Equity, Income, Expense }

sig Account {
    category: one Category,
    rollsUpTo: lone Account
}

sig Posting {
    debit, credit: one Account
}

fun topLevel: set Account { { a: Account | no a.rollsUpTo } }
fun summary: set Account { Account.rollsUpTo }

fact ChartOfAccounts {
    all a: Account | a.rollsUpTo.category in a.category
    all disj a, b: topLevel | a.category != b.category
    no a: Account | a in a.^rollsUpTo
}

fact Postings {
    all p: Posting | p.debit != p.credit
    no Posting.(debit + credit) & summary
}

-- every posting shows up under exactly one heading of the report
assert Reported {
    all p: Posting | one p.debit.*rollsUpTo & topLevel
}

check Reported for 5
run { some Posting and some rollsUpTo.rollsUpTo } for 5
