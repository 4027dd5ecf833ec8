// expect: code equals-whole-sig
// The sig stands on the left, and first in the product.
sig Room, Slot {}
sig Course { slot: one Slot, booked: Room -> Slot }
pred keepsToSlot[c: Course] { Room -> c.slot = c.booked }
run { #Room > 1 and some c: Course | keepsToSlot[c] and lone c.booked }
