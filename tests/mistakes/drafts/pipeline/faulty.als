sig Build {}
var sig Tested, Live, Broken in Build {}

pred test[b: Build] {
  b not in Tested + Broken
  (Tested' = Tested + b and Broken' = Broken) or (Broken' = Broken + b and Tested' = Tested)
  Live' = Live
}

pred deploy[b: Build] {
  b in Tested - Live
  Live' = b
  Tested' = Tested
  Broken' = Broken
  Live' = Live
}

pred pause { Tested' = Tested and Live' = Live and Broken' = Broken }

fact { no Tested + Live + Broken }
fact { always (pause or some b: Build | test[b] or deploy[b]) }

check NeverBroken { always no Live & Broken } for 3 but 6 steps
run Ships { eventually some Live } for 3 but 6 steps
