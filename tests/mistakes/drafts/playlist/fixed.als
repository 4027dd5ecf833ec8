sig Track {}

sig Playlist {
  tracks: set Track,
  follows: Track -> lone Track
}

pred wellFormed[p: Playlist] {
  p.follows in p.tracks -> p.tracks
  no t: Track | t in t.^(p.follows)
  some p.tracks implies (some h: p.tracks | p.tracks = h.*(p.follows))
}

fun tail[p: Playlist]: set Track { p.tracks - p.follows.Track }

pred append[p, q: Playlist, t: Track] {
  t not in p.tracks
  q.tracks = p.tracks + t
  q.follows = p.follows + tail[p] -> t
}

pred unlink[p, q: Playlist, t: Track] {
  t in p.tracks
  q.tracks = p.tracks - t
  let prv = p.follows.t, nxt = p.follows[t] |
    q.follows = p.follows - prv -> t - t -> nxt + prv -> nxt
}

assert AppendOK { all p, q: Playlist, t: Track | wellFormed[p] and append[p, q, t] implies wellFormed[q] }
assert UnlinkOK { all p, q: Playlist, t: Track | wellFormed[p] and unlink[p, q, t] implies wellFormed[q] }

check AppendOK for 5 but 2 Playlist
check UnlinkOK for 5 but 2 Playlist
run { some p: Playlist | wellFormed[p] and #p.tracks = 3 } for 3
