// Lights at a crossing. A road may turn green only while no road is.
sig Road {}
var sig Green in Road {}

pred go[r: Road] {
  lone Green
  Green' = Green + r
}

pred halt[r: Road] {
  r in Green
  Green' = Green - r
}

fact Lights {
  no Green
  always some r: Road | go[r] or halt[r]
}

assert NoCollision { always lone Green }
check NoCollision for 3 but 6 steps
