sig Room {}
var sig Guest { var at: lone Room }
var sig Regular extends Guest {}
var sig Lit in Room {}

fact {
  no Guest and no Lit
  after always some Regular.at
  always (some Lit iff after no Lit)
}
check OneLight { always lone Lit } for 2
