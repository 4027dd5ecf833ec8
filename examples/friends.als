// Friendship is mutual, but nothing says that it takes two.
sig Person { friends: set Person }

fact Friendship { friends = ~friends }

assert NobodyIsTheirOwnFriend { no p: Person | p in p.friends }
check NobodyIsTheirOwnFriend
