module keyring
-- envelope encryption with key rotation

sig Key {}
var sig Live, Destroyed in Key {}
var one sig Primary in Key {}
sig Record { var under: lone Key }

fact initial { Live = Primary  no Destroyed  no under }

pred keysUnchanged { Live' = Live and Destroyed' = Destroyed and Primary' = Primary }

pred write[r: Record] {
  under' = under ++ r->Primary
  keysUnchanged
}

pred rotate[k: Key] {
  k not in Live + Destroyed
  Primary' = k
  Live' = Live + k
  Destroyed' = Destroyed
  under' = under
}

pred destroyKey[k: Key] {
  k in Live - Primary
  no under.k
  Live' = Live - k
  Destroyed' = Destroyed + k
  Primary' = Primary
  under' = under
}

fact transitions {
  always ((keysUnchanged and under' = under)
    or (some r: Record | write[r])
    or (some k: Key | rotate[k] or destroyKey[k]))
}

assert primaryUsable { always Primary in Live }
assert readable { always Record.under in Live }

check primaryUsable for 3 but 7 steps
check readable for 3 but 7 steps
run retireOne { eventually (some Destroyed and some under) } for 3 but 7 steps
