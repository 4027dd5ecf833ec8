module carpool

sig City {}

sig Person {}
sig Driver extends Person {}

sig Trip {
	driver: one Driver,
	origin, destination: one City,
	seats: one Int
} {
	origin != destination
	seats >= 1 and seats <= 3
}

sig App {
	published: set Trip,
	requested: Trip -> Person,
	confirmed: Trip -> Person
}

pred ok[a: App] {
	(a.requested + a.confirmed).Person in a.published
	no a.requested & a.confirmed
	all t: Trip | t.driver not in t.(a.requested + a.confirmed)
	all t: Trip | #a.confirmed[t] <= t.seats
}

pred publish[a, b: App, t: Trip] {
	t not in a.published
	b.published = a.published + t
	b.requested = a.requested
	b.confirmed = a.confirmed
}

pred ask[a, b: App, t: Trip, p: Person] {
	t in a.published
	p != t.driver
	p not in a.confirmed[t]
	b.requested = a.requested + t -> p
	b.confirmed = a.confirmed
	b.published = a.published
}

pred confirm[a, b: App, t: Trip, p: Person] {
	p in a.requested[t]
	#a.confirmed[t] < t.seats
	b.requested = a.requested - t -> p
	b.confirmed = a.confirmed + t -> p
	b.published = a.published
}

assert publishOk {
	all a, b: App, t: Trip | ok[a] and publish[a, b, t] implies ok[b]
}

assert askOk {
	all a, b: App, t: Trip, p: Person | ok[a] and ask[a, b, t, p] implies ok[b]
}

assert confirmOk {
	all a, b: App, t: Trip, p: Person | ok[a] and confirm[a, b, t, p] implies ok[b]
}

pred show[a: App] {
	ok[a]
	#a.confirmed = 2
}

run show for 3
check publishOk for 3 but 2 App
check askOk for 3 but 2 App
check confirmOk for 3 but 2 App
