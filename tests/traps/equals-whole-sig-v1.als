// expect: code equals-whole-sig
// A lamp cannot have both warm colours.
abstract sig Colour {}
sig Warm, Cold extends Colour {}
sig Lamp { colour: one Colour }
fact { all l: Lamp | l.colour = Warm }
run { some disj a, b: Lamp | a.colour != b.colour }
