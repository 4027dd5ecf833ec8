sig Sheet {}
abstract sig Cell { sheet: one Sheet }
sig Literal extends Cell {}
sig Formula extends Cell {
  refs: set Cell,
  ranges: set Range
}
sig Range { cells: some Cell }

fun reads: Cell -> Cell { refs + ranges.cells }
fun inputs[c: Cell]: set Cell { c.^reads & Literal }
fun dirtiedBy[c: Cell]: set Cell { ^reads.c }

fact RangeOnOneSheet { all r: Range | one r.cells.sheet }

fact FormulasReadSomething { all f: Formula | some f.reads }

fact References {
  no f: Formula | f in f.refs
}

fact NoUnusedRanges { Range = Formula.ranges }

// recalculation can always pick a dirty cell whose operands are clean
assert RecalcCanStart {
  all c: Literal | let d = dirtiedBy[c] |
    some d implies some f: d | no f.reads & d
}

assert Grounded { all f: Formula | some inputs[f] }

run CrossSheet { some f: Formula | some f.ranges and f.reads.sheet != f.sheet } for 4
check RecalcCanStart for 5
check Grounded for 5
