// group chat, Alloy 6

sig User {}

sig Message {
	sender: one User,
	group: one Group
}

sig Group {
	founder: one User,
	var members: set User,
	var history: set Message
}

fact init {
	all g: Group | g.members = g.founder
	no history
}

pred invite[g: Group, u: User] {
	u not in g.members
	members' = members + g -> u
	history' = history
}

pred quit[g: Group, u: User] {
	u in g.members
	u != g.founder
	members' = members - g -> u
	history' = history
}

pred send[m: Message] {
	m not in Group.history
	m.sender in m.group.members
	history' = history + m.group -> m
	members' = members
}

pred erase[m: Message] {
	m in m.group.history
	history' = history - m.group -> m
	members' = members
}

pred stutter {
	members' = members
	history' = history
}

fact transitions {
	always (stutter
		or (some g: Group, u: User | invite[g, u] or quit[g, u])
		or (some m: Message | send[m] or erase[m]))
}

assert founderStays {
	always all g: Group | g.founder in g.members
}

assert onlyMembersWrite {
	always all g: Group, m: g.history |
		once (send[m] and m.sender in g.members)
}

assert rightGroup {
	always all g: Group | g.history.group in g
}

pred conversation {
	some g: Group | eventually #g.history.sender = 2
}

run conversation for 2 but 6 steps
check founderStays for 2 but 6 steps
check onlyMembersWrite for 2 but 6 steps
check rightGroup for 2 but 6 steps
