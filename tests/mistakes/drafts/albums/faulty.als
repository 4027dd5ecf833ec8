sig Account { friends: set Account }
sig Photo {}
sig Album { owner: one Account, photos: set Photo }

fact Friendship { friends = ~friends and no iden & friends }
fact NoOrphans { all p: Photo | some photos.p }

fun viewers[p: Photo]: set Account { (photos.p).owner.(iden + friends) }

assert OnlyFriendsSee {
  all a: Album, p: a.photos | viewers[p] in a.owner + a.owner.friends
}
check OnlyFriendsSee for 4
run { #Album > 1 and #Photo > 2 and some friends } for 4
