// The bound is empty. Alloy agrees that the run has an instance, yet refutes the same formula.
run holds { all i: 9 | some none } expect 1
check holds { all i: 9 | some none } expect 0
