// Refresh-token rotation with reuse detection
sig Token {}

sig Session {
  var active: lone Token,
  var spent: set Token
}
var sig Revoked in Session {}

enum Op { Login, Rotate, Replay, Nop }
one sig Audit { var op: one Op }

fun unused: set Token { Token - Session.(active + spent) }

pred login[s: Session, t: Token] {
  no s.active and s not in Revoked
  t in unused
  active' = active + s->t
  spent' = spent
  Revoked' = Revoked
  Audit.op' = Login
}

pred rotate[s: Session, t: Token] {
  some s.active
  t in unused
  s.active' = t
  all o: Session - s | o.active' = o.active
  spent' = spent + s->s.active
  Revoked' = Revoked
  Audit.op' = Rotate
}

pred replay[t: Token] {
  some s: spent.t {
    Revoked' = Revoked + s
    active' = active - s->Token
    spent' = spent + s->s.active
  }
  Audit.op' = Replay
}

pred nop {
  active' = active and spent' = spent and Revoked' = Revoked
  Audit.op' = Nop
}

fact server {
  no active + spent and no Revoked and Audit.op = Nop
  always (nop or some t: Token | replay[t] or some s: Session | login[s, t] or rotate[s, t])
}

assert SpentIsDead { always no Session.active & Session.spent }
assert RevokedStaysOut { always no Revoked.active }

check SpentIsDead for 3 but 2 Session, 6 steps
check RevokedStaysOut for 3 but 2 Session, 6 steps
run theft { eventually Audit.op = Replay } for 3 but 2 Session, 6 steps
