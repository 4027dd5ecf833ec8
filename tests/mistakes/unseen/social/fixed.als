// Assignment 2: social network

sig User {}

abstract sig Privacy {}
one sig OnlyMe, Friends, Everyone extends Privacy {}

abstract sig Content {
    privacy: one Privacy
}
sig Photo extends Content {}
sig Status extends Content {}

sig Network {
    users: set User,
    friends: User -> User,
    blocked: User -> User,
    posts: User -> Content
}

fact photosAreNotPublic {
    all p: Photo | p.privacy != Everyone
}

pred onlyMembers[n: Network] {
    n.friends in n.users -> n.users
    n.blocked in n.users -> n.users
    n.posts.Content in n.users
}

pred friendshipOK[n: Network] {
    all a, b: User | a -> b in n.friends implies b -> a in n.friends
    no u: User | u in n.friends[u]
}

pred blockedOK[n: Network] {
    all a, b: User | b in n.blocked[a] implies b not in n.friends[a]
}

pred oneOwner[n: Network] {
    all c: Content | #(n.posts.c) <= 1
}

pred invariant[n: Network] {
    onlyMembers[n] and friendshipOK[n] and blockedOK[n] and oneOwner[n]
}

pred addFriend[n, n2: Network, a, b: User] {
    // pre
    a != b and a + b in n.users
    b not in n.blocked[a] and a not in n.blocked[b]
    // post
    n2.friends = n.friends + a -> b + b -> a
    // frame
    n2.users = n.users and n2.blocked = n.blocked and n2.posts = n.posts
}

pred block[n, n2: Network, a, b: User] {
    // pre
    a != b and a + b in n.users
    // post
    n2.blocked = n.blocked + a -> b
    n2.friends = n.friends - (a -> b + b -> a)
    // frame
    n2.users = n.users and n2.posts = n.posts
}

pred upload[n, n2: Network, u: User, c: Content] {
    // pre
    u in n.users and c not in n.posts[User]
    // post
    n2.posts = n.posts + u -> c
    // frame
    n2.users = n.users and n2.friends = n.friends and n2.blocked = n.blocked
}

assert addFriendPreserves {
    all n, n2: Network, a, b: User | invariant[n] and addFriend[n, n2, a, b] implies invariant[n2]
}
check addFriendPreserves for 4 but 2 Network

assert blockPreserves {
    all n, n2: Network, a, b: User | invariant[n] and block[n, n2, a, b] implies invariant[n2]
}
check blockPreserves for 4 but 2 Network

assert uploadPreserves {
    all n, n2: Network, u: User, c: Content | invariant[n] and upload[n, n2, u, c] implies invariant[n2]
}
check uploadPreserves for 4 but 2 Network

pred show { all n: Network | invariant[n] and some n.friends }
run show for 3 but exactly 1 Network
