---
title: Nodes
---
Prose is skipped, even this: fact { no Node }

```alloy
sig Node { edge: set Node }
```

```
fact { no edge }
```

```alloy
fact { no iden & edge }
run proseIsIgnored { some Node } expect 1
run plainFenceIsIgnored { some edge } expect 1
run blocksAreJoined { some n: Node | n in n.edge } expect 0
```
