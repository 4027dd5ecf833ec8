// Rotating a signing key without downtime
sig Key {}
sig Device { var trusts: set Key }
one sig Signer { var current: one Key, var staged: lone Key }
var sig Retired in Key {}

pred stage[k: Key] {
  no Signer.staged
  k not in Retired + Signer.current
  Signer.staged' = k
  current' = current and trusts' = trusts and Retired' = Retired
}

pred sync[d: Device] {
  trusts' = trusts ++ d->Signer.(current + staged)
  current' = current and staged' = staged and Retired' = Retired
}

pred activate {
  some Signer.staged
  all d: Device | Signer.staged in d.trusts
  Signer.current' = Signer.staged
  no staged'
  Retired' = Retired + Signer.current
  trusts' = trusts
}

pred idle { current' = current and staged' = staged and trusts' = trusts and Retired' = Retired }

fact rollout {
  some Device
  trusts = Device->Signer.current and no staged and no Retired
  always (idle or activate or (some k: Key | stage[k]) or some d: Device | sync[d])
}

assert AlwaysVerifiable { always all d: Device | Signer.current in d.trusts }

check AlwaysVerifiable for 3 but 7 steps
run rotation { eventually (some Retired and no Device.trusts & Retired) } for 3 but 7 steps
