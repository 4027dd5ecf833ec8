open util/ordering[Amount]

sig Amount {}
sig Bidder { var offer: lone Amount }
var sig Deposited in Bidder {}
enum Phase { Open, Closed }
one sig Auction { var phase: one Phase, var leader: lone Bidder }

pred deposit[b: Bidder] {
  Auction.phase = Open
  b not in Deposited
  Deposited' = Deposited + b
  offer' = offer and leader' = leader and phase' = phase
}

pred bid[b: Bidder, a: Amount] {
  Auction.phase = Open
  b in Deposited
  all o: Bidder.offer | gt[a, o]
  offer' = offer ++ b->a
  Auction.leader' = b
  Deposited' = Deposited and phase' = phase
}

pred withdraw[b: Bidder] {
  b in Deposited
  Deposited' = Deposited - b
  offer' = offer and leader' = leader and phase' = phase
}

pred close {
  Auction.phase = Open
  Auction.phase' = Closed
  offer' = offer and leader' = leader and Deposited' = Deposited
}

pred idle { offer' = offer and leader' = leader and Deposited' = Deposited and phase' = phase }

fact behaviour {
  no offer and no Deposited and no leader and Auction.phase = Open
  always (idle or close or some b: Bidder | deposit[b] or withdraw[b] or some a: Amount | bid[b, a])
}

assert LeaderIsHighest { always Auction.leader.offer = max[Bidder.offer] }
assert WinnerCanPay { always (Auction.phase = Closed implies Auction.leader in Deposited) }

check LeaderIsHighest for 3 but 6 steps
check WinnerCanPay for 3 but 6 steps
run contested { eventually (Auction.phase = Closed and #offer = 2) } for 3 but 7 steps
