// expect: code sum-of-set
// The set is a parameter.
sig Exam { credits: one Int } { credits = 3 }
pred enough[taken: set Exam] { int[taken.credits] >= 6 }
run enough
