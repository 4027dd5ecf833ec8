// RASD - e-scooter sharing

abstract sig Bool {}
one sig True extends Bool {}
one sig False extends Bool {}

sig Email {}
sig CreditCard {}
sig Position {}

sig User {
	email: one Email,
	card: lone CreditCard,
	banned: one Bool
}

abstract sig Status {}
one sig AVAILABLE extends Status {}
one sig IN_USE extends Status {}
one sig CHARGING extends Status {}

sig Scooter {
	status: one Status,
	battery: one Int,
	position: one Position
} {
	battery >= 0 and battery <= 5
}

sig Station {
	place: one Position,
	plugged: set Scooter
} {
	#plugged <= 2
}

sig Rental {
	user: one User,
	scooter: one Scooter,
	active: one Bool
}

one sig App {
	onMap: set Scooter
}

fact uniqueEmail {
	no disj u1, u2: User | u1.email = u2.email
}

fact noEmailWithoutUser {
	all e: Email | some u: User | u.email = e
}

fact rentalNeedsCard {
	all r: Rental | #r.user.card = 1
}

fact bannedCannotRent {
	all r: Rental | r.active = True implies r.user.banned = False
}

fact oneActiveRental {
	all disj r1, r2: Rental | (r1.active = True and r2.active = True) implies
		(r1.user != r2.user and r1.scooter != r2.scooter)
}

fact inUseStatus {
	all s: Scooter | s.status = IN_USE implies (some r: Rental | r.scooter = s and r.active = True)
}

fact chargingStatus {
	all s: Scooter | s.status = CHARGING iff (one st: Station | s in st.plugged)
}

fact pluggedPosition {
	all st: Station, s: st.plugged | s.position = st.place
}

fact mapContent {
	App.onMap = {s: Scooter | s.status = AVAILABLE and s.battery > 1}
}

assert rentedNotOnMap {
	no r: Rental | r.active = True and r.scooter in App.onMap
}

assert emptyNotOnMap {
	all s: Scooter | s.battery = 0 implies s not in App.onMap
}

pred show {
	#User = 2
	#Rental = 2
	#App.onMap > 0
}

run show for 4
check rentedNotOnMap for 4
check emptyNotOnMap for 4
