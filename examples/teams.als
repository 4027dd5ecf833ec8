// Must a lead be a member of the team, or should `worksOn` count leads too? Only the author knows.
sig Person {}
sig Team { lead: one Person, members: set Person }
sig Project { team: one Team }

pred worksOn[p: Person, j: Project] { p in j.team.members }

assert LeadsTakePart { all j: Project | worksOn[j.team.lead, j] }
check LeadsTakePart for 3
