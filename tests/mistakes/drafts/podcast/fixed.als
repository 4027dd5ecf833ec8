sig Episode {}

one sig App {
	var downloaded: set Episode,
	var upNext: set Episode,
	var playing: lone Episode
}

pred download[e: Episode] {
	App.downloaded' = App.downloaded + e
	App.upNext' = App.upNext + e
	App.playing' = App.playing
}

pred play[e: Episode] {
	e in App.upNext
	no App.playing
	App.playing' = e
	App.upNext' = App.upNext - e
	App.downloaded' = App.downloaded
}

pred finish {
	some App.playing
	no App.playing'
	App.upNext' = App.upNext
	App.downloaded' = App.downloaded
}

pred delete[e: Episode] {
	e in App.downloaded - App.playing
	App.downloaded' = App.downloaded - e
	App.upNext' = App.upNext - e
	App.playing' = App.playing
}

pred paused { downloaded' = downloaded && upNext' = upNext && playing' = playing }

fact { no downloaded + upNext + playing }
fact { always (paused || finish || some e: Episode | download[e] || play[e] || delete[e]) }

assert WorksOffline { always App.playing in App.downloaded }
check WorksOffline for 3 but 8 steps
run Listen { eventually finish } for 3 but 8 steps
