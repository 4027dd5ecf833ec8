module cloudDrive

sig Account {}

abstract sig Item { owner: one Account }
sig Document extends Item {}
sig Folder extends Item {}
one sig Home extends Folder {}

sig Drive {
	items: set Item,
	parent: Item -> lone Folder,
	shared: Item -> Account
}

fun content[d: Drive, i: Item]: set Item {
	i.^~(d.parent)
}

pred valid[d: Drive] {
	Home in d.items
	no d.parent[Home]
	d.parent in d.items -> d.items
	all i: d.items - Home | i in content[d, Home]
	d.shared.Account in d.items
	all i: Item | i.owner not in d.shared[i]
}

pred upload[d, d1: Drive, i: Item, f: Folder] {
	i not in d.items
	f in d.items
	d1.items = d.items + i
	d1.parent = d.parent + i -> f
	d1.shared = d.shared
}

pred move[d, d1: Drive, i: Item, f: Folder] {
	i in d.items - Home
	f in d.items
	f != i
	f not in content[d, i]
	d1.parent = d.parent ++ i -> f
	d1.items = d.items
	d1.shared = d.shared
}

pred share[d, d1: Drive, i: Item, a: Account] {
	i in d.items
	a != i.owner
	d1.shared = d.shared + i -> a
	d1.items = d.items
	d1.parent = d.parent
}

assert uploadKeepsValid {
	all d, d1: Drive, i: Item, f: Folder | valid[d] && upload[d, d1, i, f] => valid[d1]
}

assert moveKeepsValid {
	all d, d1: Drive, i: Item, f: Folder | valid[d] && move[d, d1, i, f] => valid[d1]
}

assert shareKeepsValid {
	all d, d1: Drive, i: Item, a: Account | valid[d] && share[d, d1, i, a] => valid[d1]
}

pred show[d: Drive] {
	valid[d]
	#d.items = 4
}

run show for 4 but 1 Drive
check uploadKeepsValid for 4 but 2 Drive
check moveKeepsValid for 4 but 2 Drive
check shareKeepsValid for 4 but 2 Drive
