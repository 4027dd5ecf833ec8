open util/ordering[State]

sig Drug { interacts: set Drug }
sig Patient {}
sig Script { patient: Patient, drug: Drug }

fact { interacts = ~interacts and no iden & interacts }

sig State {
  pending: set Script,
  taking: Patient -> Drug
}

pred prescribe[s, t: State, x: Script] {
  x not in s.pending
  no x.drug.interacts & s.taking[x.patient]
  t.pending = s.pending + x
  t.taking = s.taking
}

pred dispense[s, t: State, x: Script] {
  x in s.pending
  t.pending = s.pending - x
  t.taking = s.taking + x.patient -> x.drug
}

pred finish[s, t: State, p: Patient, d: Drug] {
  p -> d in s.taking
  t.taking = s.taking - p -> d
  t.pending = s.pending
}

fact Traces {
  no first.pending and no first.taking
  all s: State - last | let t = s.next |
    (some x: Script | prescribe[s, t, x] or dispense[s, t, x])
    or (some p: Patient, d: Drug | finish[s, t, p, d])
}

assert NoDangerousMix {
  all s: State, p: Patient | no s.taking[p].interacts & s.taking[p]
}
check NoDangerousMix for 3 but 6 State

run TwoDrugs { some s: State, p: Patient | #s.taking[p] = 2 } for 3 but 6 State
