open util/ordering[Moment]

sig Ambulance {}
sig Incident {}

sig Moment {
  active: set Incident,
  waiting: set Incident,
  attending: Ambulance -> lone Incident
}

pred report[m, n: Moment, i: Incident] {
  i not in m.active
  n.active = m.active + i
  n.waiting = m.waiting + i
  n.attending = m.attending
}

pred assign[m, n: Moment, a: Ambulance, i: Incident] {
  i in m.waiting and no m.attending[a]
  n.waiting = m.waiting - i
  n.attending = m.attending + a->i
  n.active = m.active
}

pred close[m, n: Moment, i: Incident] {
  some m.attending.i
  n.active = m.active - i
  n.attending = m.attending - Ambulance->i
  n.waiting = m.waiting
}

fact {
  no first.active and no first.waiting and no first.attending
  all m: Moment - last | some i: Incident |
    report[m, m.next, i] or close[m, m.next, i] or some a: Ambulance | assign[m, m.next, a, i]
}

assert Covered { all m: Moment, i: m.active | one m.attending.i }
assert NoGhostCalls { all m: Moment | m.attending[Ambulance] in m.active }

check Covered for 3 but 6 Moment
check NoGhostCalls for 3 but 6 Moment
run { no last.active } for 3 but 7 Moment
