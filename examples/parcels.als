// A parcel travels in at most one van, which its declaration does not say.
sig Van {}
sig Parcel { van: set Van }

assert LoadsDoNotOverlap { all disj v, w: Van | no van.v & van.w }
check LoadsDoNotOverlap
