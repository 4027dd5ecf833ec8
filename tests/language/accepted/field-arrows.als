sig K, V {}
sig A { total: K -> one V, inj: K lone -> V }
sig B { nested: K -> V -> one K }
check totalPerOwner { all a: A, k: K | one a.total[k] } expect 0
run ownersMayDisagree { some k: K | #A.total[k] = 2 } expect 1
check leftMarkLimitsSources { all a: A, v: V | lone a.inj.v } expect 0
run leftMarkLeavesTargetsFree { some a: A, k: K | #a.inj[k] = 2 } expect 1
check nestedArrowGroupsRight { all b: B, k: K, v: V | one b.nested[k][v] } expect 0
run totalNeedsValues { some A and some K and no V } expect 0
