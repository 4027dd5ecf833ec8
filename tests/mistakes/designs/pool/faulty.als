// Database connection pool
sig Conn {}
sig Worker { var using: lone Conn }
var sig Open, Idle, Broken in Conn {}

pred connect[c: Conn] {
  c not in Open
  Open' = Open + c
  Idle' = Idle + c
  Broken' = Broken - c
  using' = using
}

pred borrow[w: Worker, c: Conn] {
  no w.using and c in Idle
  using' = using + w->c
  Idle' = Idle - c
  Open' = Open and Broken' = Broken
}

pred ioError[w: Worker] {
  some w.using
  Broken' = Broken + w.using
  Open' = Open and Idle' = Idle and using' = using
}

pred giveBack[w: Worker] {
  some c: w.using {
    using' = using - w->c
    Broken' = Broken
    c in Broken implies {
      Open' = Open - c
    } else {
      Idle' = Idle + c
      Open' = Open
    }
  }
}

pred sleep { Open' = Open and Idle' = Idle and Broken' = Broken and using' = using }

fact {
  no Open + Idle + Broken and no using
  always {
    sleep or (some c: Conn | connect[c]) or
    some w: Worker | ioError[w] or giveBack[w] or some c: Conn | borrow[w, c]
  }
}

assert NeverShared { always all c: Conn | lone using.c }
assert NoLeak { always Open in Idle + Worker.using }

check NeverShared for 2 but 8 steps
check NoLeak for 2 but 8 steps
run discards { eventually some Broken - Open } for 2 but 8 steps
