// A company with two mistakes, each of which breaks one check.
sig Person { boss: lone Person, mentor: lone Person }

fact Hierarchy { all p: Person | p not in p.boss }
fact Mentoring { some p: Person | p.mentor != p }

check NoCircleOfBosses { no iden & ^boss }
check NobodyMentorsThemselves { no iden & mentor }
