sig User {}
one sig Host extends User {}

one sig Meeting {
    var lobby, room, banned: set User
}

pred knock[u: User] {
    u !in Meeting.(lobby + room + banned)
    lobby' = lobby + Meeting->u
    room' = room && banned' = banned
}

pred admit[u: User] {
    u in Meeting.lobby
    lobby' = lobby - Meeting->u
    room' = room + Meeting->u
    banned' = banned
}

pred ban[u: User] {
    u != Host
    banned' = banned + Meeting->u
    room' = room - Meeting->u
    lobby' = lobby
}

pred talk { lobby' = lobby && room' = room && banned' = banned }

fact Begin { Meeting.room = Host && no lobby && no banned }
fact Step { always (talk || some u: User | knock[u] || admit[u] || ban[u]) }

assert BanSticks { always no Meeting.room & Meeting.banned }
assert HostStays { always Host in Meeting.room }

check BanSticks for 4 but 8 steps
check HostStays for 4 but 8 steps
run FullHouse { #User = 3 && eventually Meeting.room = User } for 4 but 8 steps
