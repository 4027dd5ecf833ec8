sig Drug {}
sig Patient { allergicTo: set Drug }

enum Status { Written, Verified, Dispensed, Cancelled }

sig Script {
  patient: one Patient,
  var drug: one Drug,
  var status: one Status
}

pred amend[s: Script, d: Drug] {
  s.status = Written
  d != s.drug
  drug' = drug ++ s->d
  status' = status
}

pred verify[s: Script] {
  s.status = Written
  s.drug not in s.patient.allergicTo
  status' = status ++ s->Verified
  drug' = drug
}

pred dispense[s: Script] {
  s.status = Verified
  status' = status ++ s->Dispensed
  drug' = drug
}

pred cancel[s: Script] {
  s.status in Written + Verified
  status' = status ++ s->Cancelled
  drug' = drug
}

fact Workflow {
  Script.status in Written
  always {
    (drug' = drug and status' = status) or
    some s: Script | verify[s] or dispense[s] or cancel[s] or (some d: Drug | amend[s, d])
  }
}

assert Safe {
  always all s: status.Dispensed | s.drug not in s.patient.allergicTo
}

check Safe for 3 but 6 steps
run { some allergicTo and eventually some status.Dispensed } for 3 but 6 steps
