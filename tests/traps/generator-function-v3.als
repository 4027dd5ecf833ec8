// expect: code missing-generator
// The same without a function.
sig Rung { height: one Int }
check { all r: Rung | r.height = 1 implies some s: Rung | s.height = r.height.add[2] }
