// Relational schema together with its data
sig Value {}
sig Table { primary: one Column }
sig Column {
  table: one Table,
  references: lone Column
}
sig Unique, NotNull in Column {}

sig Row {
  owner: one Table,
  cell: Column -> lone Value
}

fun rows[t: Table]: set Row { owner.t }

fun joined[r: Row, c: Column]: set Row {
  { s: rows[c.references.table] | some r.cell[c] & s.cell[c.references] }
}

fact schema {
  all t: Table | t.primary.table = t
  Table.primary in Unique & NotNull
  no iden & references
}

fact data {
  all r: Row | r.cell.Value in table.(r.owner)
  all c: NotNull, r: rows[c.table] | some r.cell[c]
  all c: Unique, disj r, s: rows[c.table] | no r.cell[c] & s.cell[c]
}

fact referentialIntegrity {
  all c: references.Column, r: rows[c.table] |
    r.cell[c] in rows[c.references.table].cell[c.references]
}

assert InnerJoinKeepsCardinality {
  all c: NotNull & references.Column, r: rows[c.table] | one joined[r, c]
}

assert RowsAreDistinct {
  all disj r, s: Row | r.cell != s.cell
}

check InnerJoinKeepsCardinality for 4
check RowsAreDistinct for 4
run parentAndChild { some r: Row, c: Column | some joined[r, c] - rows[r.owner] } for 4
