// Alloy finds a counterexample, though it finds none where the number is not a constant.
check undefinedCannotRefute { one 9 } expect 0
