sig Person { mentor: lone Person }
sig Junior, Senior in Person {}

fact Ranks { Junior + Senior = Person and no Junior & Senior }
fact NoCircles { no p: Person | p in p.^mentor }
fact MentorsAreSenior { Person.mentor in Senior }
fact EveryoneIsLookedAfter { all p: Junior | some p.mentor }

run Team { #Junior = 2 and some Senior } for 4
