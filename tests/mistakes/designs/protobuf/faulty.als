// Evolution of one message type over schema revisions
open util/ordering[Revision]

sig Name {}
sig Number {}
enum WireType { Varint, Bytes }

sig Field {
  name: one Name,
  number: one Number,
  wire: one WireType
}

sig Revision {
  fields: some Field,
  reserved: set Number
}

fact wellFormed {
  Field in Revision.fields
  all disj f, g: Field | f.number != g.number
  all r: Revision, n: Name | lone r.fields & name.n
  all r: Revision | no r.reserved & r.fields.number
}

pred compatible[old, new: Revision] {
  old.reserved + (old.fields.number - new.fields.number) in new.reserved
  all f: old.fields, g: new.fields | f.number = g.number implies f.wire = g.wire
}

fact linted { all r: Revision - last | compatible[r, r.next] }

assert AnyReaderDecodes {
  all writer, reader: Revision, f: writer.fields, g: reader.fields |
    f.number = g.number implies f.wire = g.wire
}

pred renamed {
  some r: Revision, f: r.fields, g: r.next.fields | f.number = g.number and f.name != g.name
}

check AnyReaderDecodes for 4
run renamed for 4
run dropped { some first.fields.number - last.fields.number } for 4
