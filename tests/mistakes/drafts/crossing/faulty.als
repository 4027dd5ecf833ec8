open util/ordering[Tick]

enum Position { Far, Approaching, OnRoad }
enum Barrier { Up, Down }

sig Tick {
    train: Position,
    barrier: Barrier
}

pred setup[t: Tick] {
    t.barrier = Up
}

pred approach[a, b: Tick] { a.train = Far and b.train = Approaching and b.barrier = a.barrier }
pred lower[a, b: Tick]    { a.train = Approaching and b.barrier = Down and b.train = a.train }
pred leave[a, b: Tick]    { a.train = OnRoad and b.train = Far and b.barrier = a.barrier }
pred raise[a, b: Tick]    { a.train = Far and b.barrier = Up and b.train = a.train }

pred enter[a, b: Tick] {
    a.train = Approaching
    a.barrier = Down
    b.train = OnRoad
    b.barrier = a.barrier
}

fact Run {
    setup[first]
    all a: Tick, b: a.next |
        approach[a, b] or lower[a, b] or enter[a, b] or leave[a, b] or raise[a, b]
}

assert RoadProtected { all t: Tick | t.train = OnRoad implies t.barrier = Down }
check RoadProtected for 8

run FullCycle { OnRoad in Tick.train and last.barrier = Up } for 8
