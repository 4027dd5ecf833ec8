sig Room { door: set Room }

one sig Foyer extends Room {}
sig Gallery extends Room { shows: some Artwork }
sig Vault extends Room { stores: set Artwork }

sig Artwork {}

fun publicRooms: set Room { Foyer + Gallery }
fun publicDoors: Room -> Room { publicRooms <: door :> publicRooms }

fact FloorPlan {
  no door & iden
  Gallery in Foyer.^publicDoors
  no Foyer.door & Vault
}

fact Collection {
  all a: Artwork | one shows.a + stores.a
}

assert VisitorsCanLeave {
  all g: Gallery | Foyer in g.^publicDoors
}

check VisitorsCanLeave for 5
run Plan { #Gallery >= 2 and some stores } for 5
