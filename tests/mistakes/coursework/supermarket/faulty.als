/* Virtual line-up for grocery stores */

abstract sig TicketStatus {}
one sig InLine extends TicketStatus {}
one sig Inside extends TicketStatus {}
one sig Used extends TicketStatus {}

sig QRCode {}
sig Scan {}

abstract sig Customer {}
sig AppCustomer extends Customer {}
sig WalkInCustomer extends Customer {}

sig Manager {}

sig Store {
	manager: one Manager,
	capacity: one Int
} { capacity > 0 }

abstract sig Ticket {
	code: one QRCode,
	holder: one Customer,
	store: one Store,
	status: one TicketStatus,
	entryScan: lone Scan,
	exitScan: lone Scan
}
sig DigitalTicket extends Ticket {} { holder in AppCustomer }
sig PaperTicket extends Ticket {} { holder in WalkInCustomer }

fun peopleInside[s: Store]: set Customer {
	{ c: Customer | some t: Ticket | t.holder = c and t.store = s and t.status = Inside }
}

fact codesAreUnique {
	all disj a, b: Ticket | a.code != b.code
}

fact scansAreUnique {
	all s: Scan | one (entryScan + exitScan).s
	no entryScan & exitScan
}

fact oneManagerOneStore {
	all m: Manager | one manager.m
}

fact scansWhenInLine {
	all t: Ticket | t.status = InLine implies (no t.entryScan and no t.exitScan)
}

fact scansWhenInside {
	all t: Ticket | t.status = Inside implies (one t.entryScan and no t.exitScan)
}

fact scansAfterShopping {
	all t: Ticket | t.status = Inside implies (one t.entryScan and one t.exitScan)
}

fact oneOpenTicket {
	all c: Customer | lone t: Ticket | t.holder = c and t.status != Used
}

fact capacityRespected {
	all s: Store | #peopleInside[s] <= s.capacity
}

assert notInTwoStores {
	all disj a, b: Store | no peopleInside[a] & peopleInside[b]
}

pred show {
	some PaperTicket
	some DigitalTicket
}

pred fullStore {
	some s: Store | #peopleInside[s] = s.capacity and some t: store.s | t.status = InLine
}

run show for 4
run fullStore for 4
check notInTwoStores for 4
