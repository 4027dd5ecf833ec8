// expect: code check-restates-fact
// The fact and the check are worded differently.
sig Train {}
var sig OnBridge in Train {}
pred enter[t: Train] { OnBridge' = OnBridge + t }
pred leave[t: Train] { OnBridge' = OnBridge - t }
fact { no OnBridge and always (some t: Train | enter[t] or leave[t]) }
fact Capacity { always lone OnBridge }
assert NoCrash { always no disj a, b: Train | a + b in OnBridge }
check NoCrash
