// Time as an ordered signature, the idiom from before `var`. An action is a predicate or macro
// over the times at which it starts and ends.
module util/time

open util/ordering[Time]

sig Time {}

// Field bounds: one `x` at each time, or any number.
let dynamic[x] = x one -> Time
let dynamicSet[x] = x -> Time

// Action `a`, and action `b` from where it ends.
let then[a, b, t, t"] { some between: Time | a[t, between] and b[between, t"] }

// `whileN` repeats `body` until `cond` is false, at most N times.
let while = while3

let while0[cond, body, t, t"] { not cond[t] and t = t" }

let while1[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while0[cond, body, u, t"]) else t = t"
}

let while2[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while1[cond, body, u, t"]) else t = t"
}

let while3[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while2[cond, body, u, t"]) else t = t"
}

let while4[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while3[cond, body, u, t"]) else t = t"
}

let while5[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while4[cond, body, u, t"]) else t = t"
}

let while6[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while5[cond, body, u, t"]) else t = t"
}

let while7[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while6[cond, body, u, t"]) else t = t"
}

let while8[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while7[cond, body, u, t"]) else t = t"
}

let while9[cond, body, t, t"] {
  cond[t] => (some u: Time | body[t, u] and while8[cond, body, u, t"]) else t = t"
}
