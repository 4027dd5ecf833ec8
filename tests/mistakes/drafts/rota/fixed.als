open util/ordering[Day]

sig Day {}
sig Nurse {}
sig Senior in Nurse {}

enum Period { Early, Night }

sig Shift {
  day: Day,
  period: Period,
  staff: some Nurse
}

fact Cover {
  all d: Day, p: Period | one day.d & period.p
  all s: Shift | some s.staff & Senior
}

fact Rest {
  all disj a, b: Shift | a.day = b.day implies no a.staff & b.staff
  all a: period.Night, b: period.Early | b.day = a.day.next implies no a.staff & b.staff
}

assert NeedTwoSeniors { not lone Senior }

check NeedTwoSeniors for 3 Day, 6 Shift, 4 Nurse
run Weekend { some Shift.staff - Senior } for 2 Day, 4 Shift, 4 Nurse
