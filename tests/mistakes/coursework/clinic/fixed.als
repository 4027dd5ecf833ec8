open util/boolean

sig FiscalCode {}
sig Slot {}

abstract sig Speciality {}
one sig Cardiology, Dermatology, Pediatrics extends Speciality {}

abstract sig Person {
	code: one FiscalCode
}

sig Patient extends Person {
	minor: one Bool
}

sig Doctor extends Person {
	speciality: one Speciality,
	shifts: set Slot
}

sig Room {}

sig Appointment {
	patient: one Patient,
	doctor: one Doctor,
	room: one Room,
	slot: one Slot,
	done: one Bool
}

sig Prescription {
	visit: one Appointment
}

fact UniqueCode {
	all p1, p2: Person | p1 != p2 => p1.code != p2.code
}

-- visits take place during the doctor's shifts
fact DoctorIsWorking {
	all a: Appointment | a.slot in a.doctor.shifts
}

fact DoctorNotBusy {
	all a1, a2: Appointment |
		(a1 != a2 and a1.doctor = a2.doctor) => a1.slot != a2.slot
}

fact RoomNotBusy {
	no a1, a2: Appointment |
		a1 != a2 and a1.room = a2.room and a1.slot = a2.slot
}

fact PediatricsForMinors {
	all a: Appointment | a.doctor.speciality = Pediatrics => isTrue[a.patient.minor]
}

fact PrescriptionAfterVisit {
	all p: Prescription | isTrue[p.visit.done]
}

fun agenda[d: Doctor]: set Appointment { doctor.d }

assert AgendaFitsShifts {
	all d: Doctor | #agenda[d] <= #d.shifts
}

pred show {}

pred world1 {
	#Doctor = 1
	#Patient = 2
	#Prescription = 2
}

run show
run world1 for 4
check AgendaFitsShifts for 4
