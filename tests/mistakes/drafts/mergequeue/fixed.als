sig Commit {}
sig PullRequest {
    var head: one Commit,
    var approvedAt: lone Commit
}
var sig Merged in PullRequest {}
var sig Reviewed in Commit {}

fact Init { no approvedAt and no Merged and no Reviewed }

pred push[p: PullRequest, c: Commit] {
    p not in Merged
    head' = head ++ p -> c
    approvedAt' = approvedAt
    Merged' = Merged
    Reviewed' = Reviewed
}

pred approve[p: PullRequest] {
    p not in Merged
    approvedAt' = approvedAt ++ p -> p.head
    Reviewed' = Reviewed + p.head
    head' = head
    Merged' = Merged
}

pred merge[p: PullRequest] {
    p not in Merged
    some p.approvedAt
    p.approvedAt = p.head
    Merged' = Merged + p
    head' = head
    approvedAt' = approvedAt
    Reviewed' = Reviewed
}

pred quiet {
    head' = head and approvedAt' = approvedAt
    Merged' = Merged and Reviewed' = Reviewed
}

fact Next {
    always (quiet or some p: PullRequest | approve[p] or merge[p] or some c: Commit | push[p, c])
}

assert MainIsReviewed { always Merged.head in Reviewed }
check MainIsReviewed for 3 but 7 steps
run Ship { eventually some Merged } for 3 but 7 steps
