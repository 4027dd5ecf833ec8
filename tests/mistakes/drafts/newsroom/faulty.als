-- Who may read an embargoed story
sig Desk { parent: lone Desk }

sig Journalist { desk: one Desk }

sig Story {
  author: one Journalist,
  sharedWith: set Desk
}

fact DesksFormAForest {
  no d: Desk | d in d.^parent
}

fact AuthorsDeskHasAccess {
  all s: Story | s.author.desk in s.sharedWith
}

pred canRead[j: Journalist, s: Story] {
  some (j.desk + j.desk.parent) & s.sharedWith
}

assert AuthorReads {
  all s: Story | canRead[s.author, s]
}

assert SubDesksInherit {
  all a, b: Journalist, s: Story |
    canRead[a, s] and b.desk.parent = a.desk implies canRead[b, s]
}

check AuthorReads for 4
check SubDesksInherit for 4
run Hidden { some j: Journalist, s: Story | not canRead[j, s] } for 4
