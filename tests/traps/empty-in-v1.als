// expect: code empty-subset
// A car without a driver passes the test.
sig Person {}
sig Adult extends Person {}
sig Car { driver: lone Person }
pred roadworthy[c: Car] { c.driver in Adult }
assert Driven { all c: Car | roadworthy[c] implies some Adult }
check Driven
