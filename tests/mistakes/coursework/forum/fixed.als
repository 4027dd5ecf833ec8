module forum

abstract sig Role {}
one sig Member, Moderator extends Role {}

sig User {
	role: one Role
}

sig Topic {}

sig Post {
	author: one User,
	topic: one Topic,
	replyTo: lone Post
}

sig Forum {
	users: set User,
	muted: set User,
	posts: set Post,
	likes: User -> Post
}

fact noReplyCycles {
	all p: Post | p not in p.^replyTo
}

fact replySameTopic {
	all p: Post | #p.replyTo = 1 implies p.topic = p.replyTo.topic
}

fun thread[p: Post]: set Post {
	p + p.^(~replyTo)
}

pred authorsRegistered[f: Forum] {
	f.posts.author in f.users
	f.muted in f.users
}

pred noOrphans[f: Forum] {
	all p: f.posts | p.replyTo in f.posts
}

pred likesOk[f: Forum] {
	f.likes in f.users -> f.posts
	no p: f.posts | p.author->p in f.likes
}

pred invariants[f: Forum] {
	authorsRegistered[f] and noOrphans[f] and likesOk[f]
}

pred publish[pre, post: Forum, p: Post] {
	p not in pre.posts
	p.author in pre.users - pre.muted
	p.replyTo in pre.posts
	post.posts = pre.posts + p
	post.likes = pre.likes
	post.users = pre.users
	post.muted = pre.muted
}

pred like[pre, post: Forum, u: User, p: Post] {
	u in pre.users
	p in pre.posts
	u != p.author
	post.likes = pre.likes + u->p
	post.posts = pre.posts
	post.users = pre.users
	post.muted = pre.muted
}

pred delete[pre, post: Forum, u: User, p: Post] {
	u in pre.users
	p in pre.posts
	u = p.author or u.role = Moderator
	post.posts = pre.posts - thread[p]
	post.likes = pre.likes :> post.posts
	post.users = pre.users
	post.muted = pre.muted
}

assert publishPreserves {
	all f1, f2: Forum, p: Post | invariants[f1] and publish[f1, f2, p] implies invariants[f2]
}

assert likePreserves {
	all f1, f2: Forum, u: User, p: Post | invariants[f1] and like[f1, f2, u, p] implies invariants[f2]
}

assert deletePreserves {
	all f1, f2: Forum, u: User, p: Post | invariants[f1] and delete[f1, f2, u, p] implies invariants[f2]
}

check publishPreserves for 4 but 2 Forum
check likePreserves for 4 but 2 Forum
check deletePreserves for 4 but 2 Forum
run delete for 4 but 2 Forum
