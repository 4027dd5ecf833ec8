// Container registry: blobs are uploaded first, then the manifest is committed
open util/ordering[Time]

sig Time {}
sig Blob { stored: set Time }
sig Manifest {
  layers: some Blob,
  staged: Blob -> Time,
  published: set Time
}

fun referenced[t: Time]: set Blob { (published.t).layers }

pred upload[m: Manifest, b: Blob, t, u: Time] {
  m not in published.t
  b in m.layers - m.staged.t
  stored.u = stored.t + b
  staged.u = staged.t + m->b
  published.u = published.t
}

pred commit[m: Manifest, t, u: Time] {
  m.staged.t = m.layers
  published.u = published.t + m
  staged.u = staged.t - m->Blob
  stored.u = stored.t
}

pred untag[m: Manifest, t, u: Time] {
  m in published.t
  published.u = published.t - m
  stored.u = stored.t
  staged.u = staged.t
}

pred sweep[b: Blob, t, u: Time] {
  b in stored.t
  b not in referenced[t]
  no m: Manifest | b in m.staged.t
  stored.u = stored.t - b
  staged.u = staged.t
  published.u = published.t
}

fact history {
  no stored.first and no staged.first and no published.first
  all t: Time - last | let u = t.next {
    (some m: Manifest | commit[m, t, u] or untag[m, t, u] or some b: Blob | upload[m, b, t, u])
    or (some b: Blob | sweep[b, t, u])
  }
}

assert ImagesArePullable { all t: Time | referenced[t] in stored.t }

check ImagesArePullable for 3 but 6 Time
run reclaim { some b: Blob, t: Time - last | sweep[b, t, t.next] } for 3 but 6 Time
