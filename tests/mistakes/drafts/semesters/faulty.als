open util/ordering[Semester]
sig Course { needs: set Course }
sig Semester { taken: set Course }

fact Acyclic { no c: Course | c in c.^needs }
fact Once { all c: Course | lone taken.c }
fact Prerequisites { all s: Semester | s.taken.needs in s.prevs.taken }

assert EarlierWork {
  all s: Semester, c: s.taken | some s.prevs.taken
}
check EarlierWork for 4
run { some first.taken and some last.taken.needs } for 4
