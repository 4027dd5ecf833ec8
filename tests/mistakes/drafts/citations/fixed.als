open util/ordering[Year]
sig Year, Author {}
sig Paper {
  year: one Year,
  authors: some Author,
  cites: set Paper
}

fact NoSelfCitation { all p: Paper | p not in p.cites }
fact CitesThePast { all p: Paper, q: p.cites | lt[q.year, p.year] }

fun influences[p: Paper]: set Paper { p.^cites }

assert FirstPapersCiteNothing { all p: Paper | p.year = first implies no influences[p] }
check FirstPapersCiteNothing for 4
run { some p: Paper | #influences[p] > #p.cites } for 4
