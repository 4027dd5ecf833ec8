module warehouse

abstract sig Pallet {}
sig Dry, Frozen extends Pallet {}

sig Shelf {}
sig Freezer extends Shelf {}

sig Worker {}

sig State {
	stored: Shelf -> Pallet,
	dispatched: set Pallet,
	onDuty: set Worker
}

pred inv[s: State] {
	all p: Pallet | lone s.stored.p
	all h: Shelf | #s.stored[h] <= 2
	s.stored.Frozen in Freezer
	no s.dispatched & Shelf.(s.stored)
}

pred fits[s: State, p: Pallet, h: Shelf] {
	#s.stored[h] < 2
	p in Frozen => h in Freezer
}

pred goodsUnchanged[s, n: State] {
	n.stored = s.stored
	n.dispatched = s.dispatched
}

pred clockIn[s, n: State, w: Worker] {
	w not in s.onDuty
	n.onDuty = s.onDuty + w
	goodsUnchanged[s, n]
}

pred receive[s, n: State, p: Pallet, h: Shelf] {
	some s.onDuty
	p not in Shelf.(s.stored) + s.dispatched
	fits[s, p, h]
	n.stored = s.stored + h -> p
	n.dispatched = s.dispatched
	n.onDuty = s.onDuty
}

pred relocate[s, n: State, p: Pallet, src, dst: Shelf] {
	some s.onDuty
	src != dst
	p in s.stored[src]
	fits[s, p, dst]
	n.stored = s.stored - src -> p + dst -> p
	n.dispatched = s.dispatched
	n.onDuty = s.onDuty
}

pred dispatch[s, n: State, p: Pallet] {
	some s.onDuty
	some s.stored.p
	n.stored = s.stored - Shelf -> p
	n.dispatched = s.dispatched + p
	n.onDuty = s.onDuty
}

assert operationsKeepInv {
	all s, n: State, p: Pallet, a, b: Shelf |
		inv[s] and (receive[s, n, p, a] or relocate[s, n, p, a, b] or dispatch[s, n, p]) => inv[n]
}

run clockIn for 3 but 2 State
run receive for 3 but 2 State
run relocate for 3 but 2 State
run dispatch for 3 but 2 State
check operationsKeepInv for 3 but 2 State
