// Directories, hard links and path resolution
sig Name {}

abstract sig Inode {}
sig File extends Inode {}
sig Dir extends Inode {
  entries: Name -> lone Inode
}
one sig Root extends Dir {}

// a path is a linked list of components
sig Path {
  dirname: lone Path,
  basename: one Name,
  resolves: set Inode
}

fun children: Dir -> Inode { { d: Dir, i: Inode | some d.entries.i } }

fact shape {
  Inode in Root.*children
  no entries.Root
  all d: Dir - Root | one entries.d
}

fact paths {
  no p: Path | p in p.^dirname
  all p: Path | let start = (some p.dirname implies p.dirname.resolves else Root) |
    p.resolves = start.entries[p.basename]
}

assert NoDirectoryLoops { no d: Dir | d in d.^children }

assert OpenIsUnambiguous { all p: Path | lone p.resolves }

pred hardLink {
  some f: File, disj p, q: Path | f in p.resolves & q.resolves and p.basename != q.basename
}

check NoDirectoryLoops for 4
check OpenIsUnambiguous for 4
run hardLink for 4
