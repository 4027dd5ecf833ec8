open util/ordering[Day]
enum Colour { Red, Green }
sig Day {}
abstract sig Thing { size: Int, colour: Colour }
one sig Door extends Thing {}
sig Box extends Thing { holds: seq Thing, name: lone String, seen: Day -> lone Thing }
sig Fragile in Box + Door {}
sig Everything = Box + Door {}
private lone sig Secret { private about: set Day, days = Day }

fact {
  some Fragile and some Secret and some seen and Door.size < 0
  some b: Box | b.name = "<a & \"b\">" and some b.holds
}
check NotInItself { all b: Box | b not in b.holds.elems } for 3
