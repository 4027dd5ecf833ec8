// Reference-counted buffers
sig Buffer { var count: one Int }
var sig Freed in Buffer {}
sig Handle { var target: lone Buffer }

pred init {
  no Freed
  all b: Buffer | b.count = 1
  all b: Buffer | one target.b
}

pred clone[src, dst: Handle] {
  no dst.target
  some b: src.target {
    target' = target + dst->b
    count' = count ++ b->b.count.plus[1]
  }
  Freed' = Freed
}

pred transfer[src, dst: Handle] {
  some src.target and no dst.target
  target' = target - src->Buffer + dst->src.target
  count' = count
  Freed' = Freed
}

pred drop[h: Handle] {
  some b: h.target {
    target' = target - h->b
    count' = count ++ b->b.count.minus[1]
    Freed' = Freed + (b.count = 1 implies b else none)
  }
}

pred skip { target' = target and count' = count and Freed' = Freed }

fact traces {
  init
  always (skip or some h: Handle | drop[h] or some g: Handle | clone[h, g] or transfer[h, g])
}

assert NoUseAfterFree { always no Handle.target & Freed }

check NoUseAfterFree for 3 but 2 Buffer, 3 Int, 6 steps
run sharedThenFreed {
  some b: Buffer | eventually (b.count = 2 and eventually b in Freed)
} for 3 but 2 Buffer, 3 Int, 6 steps
