"""Protocols whose checks hold for traces of any length, at growing scopes."""

from argparse import Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from .corpus import Row
from .measure import measure_assay

RING = """
open util/ordering[Id]
sig Id {}
sig Node { id: one Id, right: one Node, var inbox: set Id }
var sig Elected in Node {}
fact Ring {
  all n: Node | Node in n.^right
  all i: Id | lone id.i
}
pred announce[n: Node] {
  inbox' = inbox + n.right -> n.id
  Elected' = Elected
}
pred receive[n: Node, i: Id] {
  i in n.inbox
  inbox' = inbox - n -> i + n.right -> (i & n.id.nexts)
  Elected' = Elected + (n & id.i)
}
pred idle { inbox' = inbox and Elected' = Elected }
fact Behaviour {
  no inbox and no Elected
  always (idle or some n: Node | announce[n] or some i: Id | receive[n, i])
}
pred fair {
  all n: Node | eventually announce[n]
  all n: Node, i: Id | always eventually (i not in n.inbox or receive[n, i])
}
assert AtMostOneLeader { always lone Elected }
assert SomeLeader { fair and some Node implies eventually some Elected }
"""

HOTEL = """
open util/ordering[Key]
sig Key {}
sig Room { keys: set Key, var accepted: one keys, var issued: lone Key, var occupant: set Guest }
sig Guest { var cards: set Key }
fact OwnKeys { all k: Key | lone keys.k }
fun following[k: Key, r: Room]: lone Key { min[k.nexts & r.keys] }
pred checkIn[g: Guest, r: Room, k: Key] {
  no r.occupant and k = following[r.issued, r]
  cards' = cards + g -> k and occupant' = occupant + r -> g and issued' = issued ++ r -> k
  accepted' = accepted
}
pred enter[g: Guest, r: Room, k: Key] {
  k in g.cards and k in r.accepted + following[r.accepted, r]
  accepted' = accepted ++ r -> k
  cards' = cards and occupant' = occupant and issued' = issued
}
pred checkOut[g: Guest] {
  some occupant.g and occupant' = occupant - Room -> g
  cards' = cards and issued' = issued and accepted' = accepted
}
pred idle { cards' = cards and occupant' = occupant and issued' = issued and accepted' = accepted }
fact Behaviour {
  no cards and no occupant and issued = accepted
  always (idle or some g: Guest | checkOut[g] or
          some r: Room, k: Key | checkIn[g, r, k] or enter[g, r, k])
}
fact StraightToTheRoom {
  always all g: Guest, r: Room, k: Key | checkIn[g, r, k] implies after enter[g, r, k]
}
assert NoIntruder {
  always all g: Guest, r: Room, k: Key | enter[g, r, k] and some r.occupant implies g in r.occupant
}
"""

# By name: the model, its assertion and the default scopes.
PROTOCOLS: dict[str, tuple[str, str, tuple[int, ...]]] = {
    "election-safety": (RING, "AtMostOneLeader", (5, 6, 7)),
    "election-liveness": (RING, "SomeLeader", (4, 5, 6)),
    "hotel": (HOTEL, "NoIntruder", (2, 3, 4)),
}


def prove(options: Namespace) -> Row:
    """The time to prove ring election and hotel locking for traces of any length."""
    summary: Row = {"wrong": 0, "undecided": 0}
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "model.als")
        for name, (model, assertion, scopes) in PROTOCOLS.items():
            for scope in (options.sizes or scopes) if options.only in name else ():
                path.write_text(f"{model}check {assertion} for {scope} but 1.. steps\n")
                run = measure_assay(options, "check", path)
                print(name, scope, run, sep="\t")
                summary.setdefault(name, {})[scope] = run.seconds if run.status == 0 else None
                summary["wrong"] += run.status == 1
                summary["undecided"] += run.status not in (0, 1)
    return summary
