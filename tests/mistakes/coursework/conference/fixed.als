module conference

sig Affiliation {}
sig Topic {}

sig Researcher {
	affiliation: one Affiliation
}
sig Author in Researcher {}
sig Reviewer in Researcher {
	expertise: some Topic
}

abstract sig Decision {}
one sig Accept, Reject extends Decision {}

sig Paper {
	authors: some Author,
	topic: one Topic,
	decision: lone Decision
}

sig Review {
	paper: one Paper,
	reviewer: one Reviewer,
	mark: one Int
} {
	mark >= -2 and mark <= 2
}

fun reviewsOf[p: Paper]: set Review { paper.p }

pred conflict[r: Researcher, p: Paper] {
	r.affiliation in p.authors.affiliation
}

fact authorsWrite {
	all a: Author | some p: Paper | a in p.authors
}

fact noConflicts {
	all r: Review | not conflict[r.reviewer, r.paper]
}

fact competentReviewers {
	all r: Review | r.paper.topic in r.reviewer.expertise
}

fact oneReviewEach {
	all disj r, s: Review | r.paper = s.paper implies r.reviewer != s.reviewer
}

fact decisions {
	all p: Paper | some p.decision implies #reviewsOf[p] >= 2
	all p: Paper | p.decision = Accept implies no r: reviewsOf[p] | r.mark < 0
}

assert noSelfReview {
	no r: Review | r.reviewer in r.paper.authors
}

pred acceptedPaper {
	some p: Paper | p.decision = Accept
}

pred smallWorkshop {
	#Researcher = 3
	#Paper = 2
	#Author = 2
	all p: Paper | one p.authors and #reviewsOf[p] = 2
}

run acceptedPaper for 4
run smallWorkshop for 4
check noSelfReview for 4
