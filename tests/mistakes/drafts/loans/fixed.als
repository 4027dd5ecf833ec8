open util/ordering[Day]
sig Member, Book {}
sig Day { loans: Member -> Book, shelf: set Book }

pred borrow[d, e: Day, m: Member, b: Book] {
  b in d.shelf
  e.shelf = d.shelf - b
  e.loans = d.loans + m -> b
}

pred giveBack[d, e: Day, m: Member, b: Book] {
  m -> b in d.loans
  e.shelf = d.shelf + b
  e.loans = d.loans - m -> b
}

fact {
  first.shelf = Book and no first.loans
  all d: Day - last | some m: Member, b: Book | borrow[d, d.next, m, b] or giveBack[d, d.next, m, b]
}

assert NothingLost { all d: Day | Book = d.shelf + Member.(d.loans) }
check NothingLost for 3 but 5 Day
