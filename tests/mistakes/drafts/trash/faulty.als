sig Notebook {}
sig Note { book: one Notebook }

var sig BinnedBooks in Notebook {}
var sig BinnedNotes in Note {}

pred binNote[n: Note] {
  BinnedNotes' = BinnedNotes + n
  BinnedBooks' = BinnedBooks
}

pred binBook[b: Notebook] {
  BinnedBooks' = BinnedBooks + b
  BinnedNotes' = book.b
}

pred restoreNote[n: Note] {
  n in BinnedNotes
  BinnedNotes' = BinnedNotes - n
  BinnedBooks' = BinnedBooks - n.book
}

pred nothing { BinnedNotes' = BinnedNotes and BinnedBooks' = BinnedBooks }

fact life {
  no BinnedBooks and no BinnedNotes
  always (nothing or (some n: Note | binNote[n] or restoreNote[n]) or (some b: Notebook | binBook[b]))
}

fun searchResults: set Note { Note - BinnedNotes }

assert noOrphans { always no searchResults.book & BinnedBooks }
check noOrphans for 3 but 6 steps
run regret { some n: Note | eventually restoreNote[n] } for 3 but 6 steps
