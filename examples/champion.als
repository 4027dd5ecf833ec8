// The assertion asks for a player who beats everyone, themselves included, and loses to nobody.
sig Player { beats: set Player }

fact OneWinnerAMatch { no beats & ~beats }

assert ThereIsAChampion { some p: Player | p.beats = Player and no beats.p }
check ThereIsAChampion
