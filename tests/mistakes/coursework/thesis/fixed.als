open util/ordering[Time]

sig Time {}

abstract sig Stage {}
one sig Proposed, Writing, Submitted, Revising, Approved, Defended extends Stage {}

sig Professor {}
sig Student {}

sig Thesis {
	author: one Student,
	advisor: one Professor,
	examiner: one Professor,
	stage: Stage one -> Time
} {
	advisor != examiner
}

fact oneThesisPerStudent {
	all s: Student | lone author.s
}

pred goes[x: Thesis, a, b: Stage, t: Time] {
	x.stage.t = a
	x.stage.(t.next) = b
	all y: Thesis - x | y.stage.(t.next) = y.stage.t
}

pred acceptProposal[x: Thesis, t: Time] {
	goes[x, Proposed, Writing, t]
}

pred submit[x: Thesis, t: Time] {
	goes[x, Writing, Submitted, t] or goes[x, Revising, Submitted, t]
}

pred askChanges[x: Thesis, t: Time] {
	goes[x, Submitted, Revising, t]
}

pred approve[x: Thesis, t: Time] {
	goes[x, Submitted, Approved, t]
}

pred defend[x: Thesis, t: Time] {
	goes[x, Approved, Defended, t]
}

fact traces {
	all x: Thesis | x.stage.first = Proposed
	all t: Time - last | some x: Thesis |
		acceptProposal[x, t] or submit[x, t] or askChanges[x, t] or approve[x, t] or defend[x, t]
}

assert approvedBeforeDefence {
	all x: Thesis, t: Time | x.stage.t = Defended implies Approved in x.stage.(t.prevs)
}

pred graduation {
	some x: Thesis | x.stage.last = Defended
}

pred graduationAfterRevision {
	some x: Thesis | Revising in x.stage.Time and x.stage.last = Defended
}

run graduation for 3 but 5 Time
run graduationAfterRevision for 3 but 7 Time
check approvedBeforeDefence for 3 but 5 Time
