// Pull requests go through review, CI and a merge queue
sig Dev {}
sig Commit {
  var approvedBy: set Dev
}
var sig Green, OnMain in Commit {}

sig PR {
  author: one Dev,
  var head: one Commit
}
var sig Queued, Merged in PR {}

pred sameReviews { approvedBy' = approvedBy and Green' = Green }
pred sameQueue { Queued' = Queued and Merged' = Merged and OnMain' = OnMain }

pred push[p: PR, c: Commit] {
  p not in Merged
  p not in Queued
  historically c not in PR.head
  head' = head ++ p->c
  sameReviews and sameQueue
}

pred approve[p: PR, d: Dev] {
  d != p.author
  approvedBy' = approvedBy + p.head->d
  Green' = Green and head' = head and sameQueue
}

pred ciPasses[p: PR] {
  Green' = Green + p.head
  approvedBy' = approvedBy and head' = head and sameQueue
}

pred enqueue[p: PR] {
  p not in Queued + Merged
  some p.head.approvedBy
  p.head in Green
  Queued' = Queued + p
  Merged' = Merged and OnMain' = OnMain and head' = head and sameReviews
}

pred land[p: PR] {
  p in Queued
  Queued' = Queued - p
  Merged' = Merged + p
  OnMain' = OnMain + p.head
  head' = head and sameReviews
}

fact workflow {
  no approvedBy and no Green + OnMain and no Queued + Merged
  all c: Commit | lone head.c
  always {
    (head' = head and sameReviews and sameQueue) or
    some p: PR {
      ciPasses[p] or enqueue[p] or land[p]
      or (some c: Commit | push[p, c]) or (some d: Dev | approve[p, d])
    }
  }
}

assert MainIsReviewed { always all c: OnMain | c in Green and some c.approvedBy }

check MainIsReviewed for 3 but 2 PR, 2 Dev, 7 steps
run landed { eventually some Merged } for 3 but 2 PR, 2 Dev, 7 steps
