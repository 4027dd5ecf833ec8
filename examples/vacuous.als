// The check passes, but only because no instance satisfies the facts.
some sig Room { door: set Room }

fact Connected { all r: Room | some r.door }
fact NoWayBack { no r: Room | r in r.^door }

assert EveryRoomAdjoinsEveryOther { door = Room -> Room }
check EveryRoomAdjoinsEveryOther
