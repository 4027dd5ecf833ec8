sig A { r, s, t: set A }
check minusGroupsLeft { r - s + t = (r - s) + t } expect 0
check intersectionBeforeUnion { r + s & t = r + (s & t) } expect 0
check overrideBeforeUnion { r + s ++ t = r + (s ++ t) } expect 0
check intersectionBeforeOverride { r ++ s & t = r ++ (s & t) } expect 0
check arrowBeforeIntersection { r & A -> A = r } expect 0
check transposeBeforeJoin { ~r.s = (~r).s } expect 0
check transposeOfJoinDiffers { ~r.s = ~(r.s) } expect 1
check boxAfterDot { all a: A | r.s[a] = a.(r.s) } expect 0
check dotAfterBox { all a: A | r[a].s = (a.r).s } expect 0
check countCoversIntersection { #r & s = #(r & s) } for 2 expect 0
check doubleColonIsJoin { r::s = r.s } expect 0
