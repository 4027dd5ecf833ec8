enum Tier { L1, L2 }
sig Agent { level: one Tier }

sig Ticket {
  var tier: one Tier,
  var owner: lone Agent
}

pred take[a: Agent, t: Ticket] {
  no t.owner
  a.level = t.tier
  owner' = owner + t->a
  tier' = tier
}

pred escalate[t: Ticket] {
  t.tier = L1
  some t.owner
  t.tier' = L2
  all x: Ticket - t | x.tier' = x.tier
  owner' = owner - t->Agent
}

pred lunch { tier' = tier and owner' = owner }

fact Desk {
  no owner
  all t: Ticket | t.tier = L1
  always (lunch or some t: Ticket | escalate[t] or some a: Agent | take[a, t])
}

assert RightSkills { always all t: Ticket | t.owner.level in t.tier }

check RightSkills for 3 but 6 steps
run SecondLine { eventually L2 in Ticket.owner.level } for 3 but 6 steps
