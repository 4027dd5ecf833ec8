"""Random hierarchies of sigs with their scopes, and commands that fill several sigs at once.

These test which atoms each sig may take, where `generate` tests what formulas mean.
"""

import random
from dataclasses import dataclass, field

from .generate import COMMANDS_PER_MODEL, Case
from .tree import Node, fixed, joined, optional

DEEPEST = 4
MOST_SIGS = 9


@dataclass
class Sig:
    name: str
    multiplicity: str
    variable: bool
    children: list["Sig"] = field(default_factory=list)

    def has_variable_part(self) -> bool:
        return self.variable or any(child.has_variable_part() for child in self.children)


class Hierarchy:
    """It avoids the errors of the Analyzer that docs/language.md lists, which all need `var`."""

    def __init__(self, generator: random.Random) -> None:
        self.random = generator
        self.temporal = self.chance(0.25)
        self.sigs: list[Sig] = []
        self.paragraphs: list[Node] = []
        self._add_sig("A", None, 1)
        if self.chance(0.2):
            self._add_sig("B", None, DEEPEST - 1)
        self.sets = [sig.name for sig in self.sigs]
        if self.temporal or self.chance(0.3):
            self._add_subset()
        static = [sig.name for sig in self.sigs if not sig.has_variable_part()]
        if static and self.chance(0.25):
            self.paragraphs.insert(
                0, optional(f"open util/ordering[{self.random.choice(static)}] as o\n"))
            self.sets += ["o/first", "o/last", "o/first.(o/next)"]

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def _add_sig(self, name: str, parent: Sig | None, depth: int) -> Sig:
        children = 0 if depth == DEEPEST else self.random.randint(depth == 1, 2 + (depth == 1))
        multiplicity = self.random.choice(["lone ", "lone ", "one ", "some "])
        variable = self.temporal and (not parent or parent.variable) and self.chance(0.5)
        sig = Sig(name, multiplicity * self.chance(0.1 if children else 0.5), variable)
        self.sigs.append(sig)
        may_have_var_sibling = parent is not None and parent.variable and not variable
        abstract = "abstract " * (children > 0 and self.chance(0.3) and not may_have_var_sibling)
        extension = f" extends {parent.name}" if parent else ""
        self.paragraphs.append(optional(
            f"{'var ' * variable}{abstract}{sig.multiplicity}sig {name}{extension} {{{{}}}}\n"))
        for number in range(children):
            if len(self.sigs) < MOST_SIGS:
                sig.children.append(self._add_sig(f"{name}{number}", sig, depth + 1))
        return sig

    def _add_subset(self) -> None:
        supersets = " + ".join(self.random.choices(self.sets, k=self.random.choice([1, 1, 2])))
        multiplicity = self.random.choice(["", "", "", "lone ", "one ", "some "])
        self.paragraphs.append(
            optional(f"{'var ' * self.temporal}{multiplicity}sig P in {supersets} {{{{}}}}\n"))
        self.sets.append("P")

    def scope(self) -> Node:
        entries = [f"{self.random.randint(1, 3)} steps"] * self.temporal
        for sig in self.sigs:
            if not sig.multiplicity and not sig.variable and self.chance(
                    0.2 if sig.children else 0.5):
                exact = "exactly " * (not sig.has_variable_part() and self.chance(0.25))
                entries.append(f"{exact}{self.random.randint(1, 3)} {sig.name}")
        return fixed(f" for {self.random.randint(2, 6)} but 5 Int{{}}",
                     joined([optional(f", {entry}") for entry in entries]))

    def demand(self, name: str) -> Node:
        other = self.random.choice(self.sets)
        form = self.random.choice([f"some {name}"] * 4 + [
            f"#{name} = 2", f"#{name} = {self.random.randint(0, 4)}", f"#{name} > 1",
            f"some {name} - {other}", f"some {name} & {other}",
            f"(some x: {name} | x not in {other})"])
        moment = self.random.choice(["", "after ", "eventually "]) * self.temporal
        return optional(f" {moment}{form}\n")

    def command(self) -> Node:
        names = self.random.sample(self.sets, min(self.random.randint(2, 4), len(self.sets)))
        return fixed(self.random.choice(["run {{ {} }}{}\n", "check {{ not {{ {} }} }}{}\n"]),
                     joined([self.demand(name) for name in names]), self.scope())


def generate_hierarchy(seed: int) -> Case:
    hierarchy = Hierarchy(random.Random(seed))
    return Case(seed, joined(hierarchy.paragraphs),
                tuple(hierarchy.command() for _ in range(COMMANDS_PER_MODEL)))
