// Q&A forum of the course

abstract sig Role {}
one sig Regular, Moderator extends Role {}

abstract sig ThreadState {}
one sig Open, Solved, Locked extends ThreadState {}

sig Tag {}

sig Member {
	role: one Role,
	reputation: Int
} {
	reputation >= 0
}

sig Post {
	writer: Member,
	replyTo: lone Post,
	upvotes: set Member
}

sig Thread {
	question: Post,
	answers: set Post,
	best: lone Post,
	tags: some Tag,
	state: ThreadState,
	lockedBy: lone Member
}

fun postsOf[t: Thread]: set Post {
	t.question + t.answers
}

fact postInOneThread {
	all p: Post | one t: Thread | p in postsOf[t]
}

fact noReplyCycles {
	no p: Post | p in p.^replyTo
}

fact answersFollowQuestion {
	all t: Thread | t.answers = ^replyTo.(t.question)
}

fact bestAnswer {
	all t: Thread | t.best in t.answers
	all t: Thread | t.state = Solved implies some t.best
}

fact locking {
	all t: Thread | t.state = Locked iff some t.lockedBy
	Thread.lockedBy.role in Moderator
}

fact voting {
	all p: Post | p.writer not in p.upvotes
	all m: Post.upvotes | m.reputation >= 1
}

assert questionIsNotAnAnswer {
	all t: Thread | t.question != t.best
}

pred show {}

pred solvedThread {
	#Member = 2
	some t: Thread | t.state = Solved
}

run show
run solvedThread for 4
check questionIsNotAnAnswer for 4
