module streetReports

sig Plate {}
sig Street {}
sig Picture { shows: lone Plate }

abstract sig ViolationType {}
one sig DoubleParking, BikeLane, DisabledSpot extends ViolationType {}

abstract sig ReportStatus {}
one sig Pending, Approved, Rejected extends ReportStatus {}

abstract sig User {}
sig Citizen extends User {}
sig Officer extends User { works: one Municipality }

sig Municipality { streets: some Street }

sig Report {
	author: one Citizen,
	pictures: some Picture,
	place: one Street,
	type: one ViolationType,
	status: one ReportStatus,
	checkedBy: lone Officer
}

sig Fine {
	basedOn: one Report,
	evidence: some Picture,
	offender: one Plate
}

fact StreetInOneMunicipality {
	all s: Street | one streets.s
}

fact PictureInOneReport {
	all p: Picture | one r: Report | p in r.pictures
}

fact CheckedReports {
	all r: Report | r.status = Pending iff no r.checkedBy
}

fact Jurisdiction {
	all r: Report | some r.checkedBy implies r.place in r.checkedBy.works.streets
}

fact FinesOnlyIfApproved {
	all r: Report | r.status = Approved iff some basedOn.r
	all r: Report | lone basedOn.r
}

fact Evidence {
	all f: Fine | f.evidence in f.basedOn.pictures and f.offender in f.evidence.shows
}

assert EveryFineWasChecked {
	all f: Fine | one f.basedOn.checkedBy
}

pred world1 {
	#Report = 2
	#Fine = 2
}

pred world2 {
	#Citizen = 2
	#Report = 3
	#Fine = 1
}

run world1 for 4
run world2 for 4
check EveryFineWasChecked for 4
