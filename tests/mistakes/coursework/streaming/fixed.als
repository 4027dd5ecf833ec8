module musicStreaming

open util/boolean

abstract sig Plan {}
one sig Free, Individual, Family extends Plan {}

sig CreditCard {}
sig Artist {}

sig Song {
	artist: one Artist,
	explicit: one Bool
}

sig Playlist { songs: some Song }

sig Profile {
	kid: one Bool,
	playlists: set Playlist,
	downloads: set Song,
	playing: lone Song
}

sig Account {
	plan: one Plan,
	card: lone CreditCard,
	holder: one Profile,
	profiles: some Profile
} {
	holder in profiles
	holder.kid = False
}

fact profileOfOneAccount {
	all p: Profile | one a: Account | p in a.profiles
}

fact playlistOfOneProfile {
	all l: Playlist | one playlists.l
}

fact payingAccountsHaveCard {
	all a: Account | a.plan != Free implies one a.card
}

fact profilesPerPlan {
	all a: Account | a.plan = Family implies (#a.profiles >= 2 and #a.profiles <= 4)
		else #a.profiles = 1
}

fact noFreeDownloads {
	all a: Account | a.plan = Free implies no a.profiles.downloads
}

fact parentalControl {
	all p: Profile | p.kid = True implies
		all s: library[p] + p.playing | s.explicit = False
}

fun library[p: Profile]: set Song {
	p.playlists.songs + p.downloads
}

assert kidsOnlyInFamilies {
	all a: Account | True in a.profiles.kid implies a.plan = Family
}

pred world1 {
	#Account = 2
	#Playlist = 2
	some downloads
}

pred world2 {
	some p: Profile | p.kid = True and some p.playing
}

run world1 for 4
run world2 for 4
check kidsOnlyInFamilies for 4
