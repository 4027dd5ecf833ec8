module parcelLockers
open util/ordering[Step]

sig Step {}
sig Pin {}

abstract sig Status {}
one sig Shipped, Stored, Expired, Collected, Returned extends Status {}

sig Parcel {
	pin: one Pin,
	status: Status one -> Step
}

sig Box {
	holds: Parcel lone -> Step
}

fact differentPins {
	all disj p, q: Parcel | p.pin != q.pin
}

pred change[p: Parcel, a, b: Status, s, n: Step] {
	p.status.s = a
	p.status.n = b
	all q: Parcel - p | q.status.n = q.status.s
}

pred deposit[p: Parcel, b: Box, s, n: Step] {
	no b.holds.s
	change[p, Shipped, Stored, s, n]
	holds.n = holds.s + b -> p
}

pred collect[p: Parcel, code: Pin, s, n: Step] {
	code = p.pin
	change[p, Stored, Collected, s, n]
	holds.n = holds.s - Box -> p
}

pred expire[p: Parcel, s, n: Step] {
	change[p, Stored, Expired, s, n]
	holds.n = holds.s
}

pred sendBack[p: Parcel, s, n: Step] {
	change[p, Expired, Returned, s, n]
	holds.n = holds.s - Box -> p
}

fact start {
	all p: Parcel | p.status.first = Shipped
	no holds.first
}

fact traces {
	all s: Step - last | let n = s.next | some p: Parcel {
		(some b: Box | deposit[p, b, s, n])
		or (some c: Pin | collect[p, c, s, n])
		or expire[p, s, n]
		or sendBack[p, s, n]
	}
}

assert boxesHoldWaitingParcels {
	all s: Step, p: Box.holds.s | p.status.s in Stored + Expired
}

pred show {}

pred boxIsReused {
	#Box = 1
	#Parcel = 2
	some p: Parcel, s: Step | p.status.s = Expired
	some p: Parcel | p.status.last = Collected
	all p: Parcel | p.status.last in Collected + Returned
}

run show for 3 but 6 Step
run boxIsReused for 3 but 6 Step
check boxesHoldWaitingParcels for 3 but 6 Step
