// expect: code empty-sig
// Two facts leave no room for one kind of account.
abstract sig Account { cards: set Card }
sig Savings, Current extends Account {}
sig Card {}
fact { all a: Account | some a.cards }
fact { no Savings.cards }
check { all c: Current | c.cards in Card - Savings.cards }
