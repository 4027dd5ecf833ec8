// Zero-downtime column rename: expand, dual-write, backfill, switch, contract
enum Column { OldCol, NewCol }

sig App {
  var readsFrom: one Column,
  var writesTo: some Column
}
one sig Table {
  var columns: set Column,
  var complete: set Column
}

pred appsSame { readsFrom' = readsFrom and writesTo' = writesTo }
pred tableSame { columns' = columns and complete' = complete }

pred expand {
  NewCol not in Table.columns
  Table.columns' = Column
  complete' = complete and appsSame
}

pred dualWrite[a: App] {
  Table.columns = Column
  writesTo' = writesTo + a->NewCol
  readsFrom' = readsFrom and tableSame
}

pred backfill {
  App in writesTo.NewCol
  Table.complete' = Table.complete + NewCol
  columns' = columns and appsSame
}

pred switchReads[a: App] {
  NewCol in Table.complete
  readsFrom' = readsFrom ++ a->NewCol
  writesTo' = writesTo and tableSame
}

pred contract {
  App.readsFrom = NewCol
  Table.columns' = NewCol and Table.complete' = NewCol
  writesTo' = App->NewCol
  readsFrom' = readsFrom
}

fact plan {
  Table.columns = OldCol and Table.complete = OldCol
  App.(readsFrom + writesTo) = OldCol
  always (expand or backfill or contract or (appsSame and tableSame)
    or some a: App | dualWrite[a] or switchReads[a])
}

assert ReadsAreComplete { always App.readsFrom in Table.complete }
assert WritesHaveAColumn { always App.writesTo in Table.columns }

check ReadsAreComplete for exactly 2 App, 10 steps
check WritesHaveAColumn for exactly 2 App, 10 steps
run finished { eventually Table.columns = NewCol } for exactly 2 App, 10 steps
