abstract sig Status {}
one sig Sent, Interviewing, Hired, Declined extends Status {}

sig Skill {}
sig University {}

sig CV { skills: some Skill }

sig Student {
	university: one University,
	cv: lone CV
}

sig Company { offers: set Offer }

sig Offer {
	required: some Skill,
	positions: one Int
} { positions > 0 }

sig Application {
	student: one Student,
	offer: one Offer,
	status: one Status
}

sig Complaint {
	about: one Application,
	handledBy: one University
}

pred matches[s: Student, o: Offer] {
	o.required in s.cv.skills
}

fun hiredFor[o: Offer]: set Student {
	(offer.o & status.Hired).student
}

fact cvOwner { all c: CV | one cv.c }

fact offerOwner { all o: Offer | one offers.o }

fact needCvToApply {
	all a: Application | some a.student.cv
}

fact noDuplicateApplications {
	all disj a1, a2: Application {
		a1.student = a2.student implies a1.offer != a2.offer
	}
}

fact onlyMatchingGoOn {
	all a: Application | a.status in Interviewing + Hired implies matches[a.student, a.offer]
}

fact positionsLimit {
	all o: Offer | #hiredFor[o] <= o.positions
}

fact oneInternshipPerStudent {
	all s: Student | lone (student.s & status.Hired)
}

fact complaints {
	all c: Complaint | c.about.status = Hired and c.handledBy = c.about.student.university
}

assert hiredAreQualified {
	all o: Offer, s: hiredFor[o] | matches[s, o]
}

pred world1 {
	#Student = 2
	#Company = 1
	#Complaint = 1
}

pred world2 {
	#Student = 2
	#Offer = 2
	#Application = 3
}

check hiredAreQualified for 4
run world1 for 4
run world2 for 4
