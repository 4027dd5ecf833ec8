sig Cell { evalBefore: set Cell }

sig Constant extends Cell {}
sig Formula extends Cell { reads: some Cell }

fact EvaluationOrder {
  no c: Cell | c in c.evalBefore
  all disj a, b: Cell | a in b.evalBefore iff b not in a.evalBefore
}

fact InputsFirst {
  all f: Formula, c: f.reads | f in c.evalBefore
}

fact OnlyTwoKinds { Cell = Constant + Formula }

fun precedents[c: Cell]: set Cell { c.^reads }

assert NoCircularReference {
  no f: Formula | f in precedents[f]
}

assert Grounded {
  all f: Formula | some precedents[f] & Constant
}

check NoCircularReference for 5
check Grounded for 5
run { some reads.reads } for 4
