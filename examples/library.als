// Lending books. The fault is in a function, two calls away from the fact that uses it.
sig Book {}
sig Member { borrowed: set Book, reserved: set Book }

fun holders[b: Book]: set Member { reserved.b }

pred lentOnce[b: Book] { lone holders[b] }

fact Lending { all b: Book | lentOnce[b] }

assert NoBookWithTwoMembers {
  all disj m, n: Member | no m.borrowed & n.borrowed
}
check NoBookWithTwoMembers

run WaitingList { some b: Book | #reserved.b > 1 }
