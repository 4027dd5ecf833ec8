"""Random sigs, fields, imports and scopes."""

import random
from dataclasses import dataclass, field, replace

from .terms import INT, MULTIPLICITIES, STRING, Columns, Function, Name, Terms
from .tree import Node, fixed, joined, optional

STRINGS = ('"p"', '"q"')


@dataclass
class Field:
    name: str
    columns: Columns  # with the owner's
    declaration: str


@dataclass
class Sig:
    name: str
    family: str
    qualifiers: str = ""
    parent: "Sig | None" = None
    subset_of: str = ""  # the text after the name, for a subset sig
    fields: list[Field] = field(default_factory=list)

    def visible_fields(self) -> list[Field]:
        return self.fields + (self.parent.visible_fields() if self.parent else [])

    def has(self, *qualifiers: str) -> bool:
        return any(qualifier in self.qualifiers.split() for qualifier in qualifiers)


class Schema:
    """The declarations of one model.

    A pinned model names all its atoms and fixes its static fields, so that a verdict is the value
    of the formula in one instance, and any error in that value shows.
    """

    def __init__(self, generator: random.Random) -> None:
        self.random = generator
        self.temporal = self.chance(0.3)
        self.integers = self.chance(0.2 if self.temporal else 0.45)
        self.pinned = self.chance(0.3)
        self.sigs: list[Sig] = []
        self.imports: list[str] = []
        self.paragraphs: list[str] = []
        self.names: list[Name] = []
        self.functions: list[Function] = []
        self.families = list("ABC"[:self.random.choice([1, 1, 2, 2, 3])])
        self.sequences = False
        for family in self.families:
            self._add_family(family)
        self._add_built_in_families()
        for number in range(self.random.randint(1, 4)):
            self._add_field(f"f{number}")

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def terms(self) -> Terms:
        fields = [Name(f.name, f.columns) for sig in self.sigs for f in sig.fields]
        return Terms(self.random, tuple(self.families), (*self.names, *fields, *fields),
                     tuple(self.functions), integers=self.integers, temporal=self.temporal)

    def sig_paragraph(self, sig: Sig) -> Node:
        extension = sig.subset_of or (f" extends {sig.parent.name}" if sig.parent else "")
        fields = joined([optional(f" {f.declaration},") for f in sig.fields])
        fact = optional(" {{ {} }}", self._sig_fact_terms(sig).formula(1))
        return optional(f"{{}}sig {sig.name}{extension} {{{{{{}} }}}}{{}}\n",
                        joined([optional(f"{word} ") for word in sig.qualifiers.split()]), fields,
                        fact if not self.pinned and self.chance(0.08) else fixed(""))

    def scope(self) -> Node:
        entries = []
        for sig in self.sigs:
            scopable = not (sig.subset_of or sig.has("one", "lone") or self.pinned
                            or (sig.has("var") and sig.parent))
            if scopable and self.chance(0.25):
                exact = "exactly " * (not sig.has("var") and self.chance(0.5)
                                      and not self._has_variable_part(sig))
                size = self.random.choice([1, 1, 2, 2, 2, 2, 3, 3, 3, 1 if sig.has("some") else 0])
                entries.append(f"{exact}{size} {sig.name}")
        if self.sequences and self.chance(0.5):
            entries.append(f"{self.random.randint(1, 3)} seq")
        if STRING in self.families and self.chance(0.3):
            entries.append(f"exactly {self.random.randint(2, 3)} String")
        if self.temporal:
            steps = self.random.choice(["2", "3", "3", "4", "5", "exactly 2", "exactly 3", "2..4"])
            entries.append(f"{steps} steps")
        width = self.random.choice([3, 3, 3, 4] if self.integers else [3, 3, 2 + self.sequences])
        overall = self.random.choice(["1 but ", *["2 but ", "3 but "] * 6, ""])
        return fixed(f" for {overall}{width} Int{{}}",
                     joined([optional(f", {entry}") for entry in entries]))

    def _has_variable_part(self, sig: Sig) -> bool:
        """Alloy empties all the children of such a sig if its scope is exact."""
        return any(child.has("var") or self._has_variable_part(child)
                   for child in self.sigs if child.parent is sig and not child.subset_of)

    def _add_sig(self, sig: Sig) -> Sig:
        self.sigs.append(sig)
        self.names.append(Name(sig.name, (sig.family,)))
        return sig

    def _qualifiers(self, variable: float, multiplicity: float, abstract: float = 0) -> str:
        words = ["var"] * (self.temporal and self.chance(variable))
        if self.chance(multiplicity):
            words.append(self.random.choice(["one", "one", "lone", "some"]))
        elif self.chance(abstract):
            words.append("abstract")
        return " ".join(words)

    def _add_family(self, family: str) -> None:
        if self.pinned:
            top = self._add_sig(Sig(family, family, "abstract"))
            for number in range(self.random.randint(2, 3)):
                self._add_sig(Sig(f"{family}{number}", family, "one", top))
        else:
            top = self._add_sig(Sig(family, family, self._qualifiers(0.25, 0.1, 0.3)))
            self._add_children(top, self.random.choice([0, 0, 0, 1, 2, 2, 3]))
        members = [sig for sig in self.sigs if sig.family == family]
        if self.chance(0.7 if self.temporal else 0.3):
            parent = self.random.choice(members)
            union = f" + {self.random.choice(members).name}" * self.chance(0.15)
            self._add_sig(Sig(f"{family}s", family, self._qualifiers(0.9, 0.2), parent,
                              f" in {parent.name}{union}"))
        ordered = top if self.chance(0.8) else self.random.choice(members)
        if self.chance(0.15) and not ordered.has("var") and not self._has_variable_part(ordered):
            self._add_ordering(ordered)

    def _add_children(self, parent: Sig, count: int) -> None:
        for number in range(0 if parent.has("one", "lone") else count):
            qualifiers = self._qualifiers(0.8 if parent.has("var") else 0.1, 0.35, 0.15)
            child = self._add_sig(Sig(f"{parent.name}{number}", parent.family, qualifiers, parent))
            if child.has("var") and not parent.has("var"):
                # Alloy would let a static abstract sig change with its children.
                parent.qualifiers = parent.qualifiers.replace("abstract", "")
            if not parent.parent and self.chance(0.2):
                self._add_children(child, self.random.randint(1, 2))

    def _add_ordering(self, sig: Sig) -> None:
        alias, one = f"o{sig.name}", (sig.family,)
        self.imports.append(f"open util/ordering[{sig.name}] as {alias}")
        self.names += [Name(f"{alias}/first", one), Name(f"{alias}/last", one),
                       Name(f"{alias}/next", one * 2), Name(f"{alias}/prev", one * 2)]
        if not sig.parent:
            self.functions += [Function(f"{alias}/nexts", (one,), one),
                               Function(f"{alias}/min", (one,), one),
                               Function(f"{alias}/lte", (one, one), ())]

    def _add_built_in_families(self) -> None:
        if self.chance(0.08):
            self.paragraphs.append("enum E {{ E0, E1, E2 }}")
            self.families.append("E")
            self.names += [Name(name, ("E",)) for name in ("E", "E0", "E1", "E2")]
        if self.chance(0.08):
            self.families.append(STRING)
            self.names += [Name(name, (STRING,)) for name in (STRING, *STRINGS)]
        if self.integers:
            self.families.append(INT)
            self.names.append(Name(INT, (INT,)))
            if self.chance(0.2):
                self.functions += [Function(f"integer/{name}", ((INT,),), (INT,))
                                   for name in ("max", "prevs", "negate")]

    def _bound(self, family: str) -> str:
        members = [sig.name for sig in self.sigs if sig.family == family]
        if not members or self.pinned or self.chance(0.7):
            return family
        first, second = self.random.choices(members, k=2)
        return self.random.choice([first, first, f"({first} + {second})", f"({family} - {first})"])

    def _add_field(self, name: str) -> None:
        tops = [sig for sig in self.sigs if not sig.parent]
        owner = self.random.choice(tops if self.pinned or self.chance(0.7) else self.sigs)
        columns = tuple(self.random.choices([owner.family, *self.families],
                                            k=self.random.choice([1, 1, 1, 1, 2])))
        variable = "var " * (self.temporal and self.chance(0.75))
        earlier = [f for f in owner.visible_fields() if len(f.columns) == 2]
        if self.pinned:
            bound = "set " * (len(columns) == 1) + " -> ".join(columns)
            self._pin(name, (owner.family, *columns), variable)
        elif earlier and not variable and self.chance(0.06):
            base = self.random.choice(earlier)
            definition = f"{name} = {base.columns[1]} - {base.name}"
            owner.fields.append(Field(name, base.columns, definition))
            return
        elif earlier and self.chance(0.15):
            base = self.random.choice(earlier)
            columns = base.columns[1:]
            bound = self.random.choice(["set ", "lone ", "", f"set {columns[0]} - "]) + base.name
        elif self.integers and not self.sequences and self.chance(0.2):
            bound, columns = f"seq {self._bound(columns[0])}", (INT, columns[0])
            self._add_sequence_functions(columns)
        elif len(columns) == 1:
            bound = self.random.choice([*MULTIPLICITIES, "set ", "set "]) + self._bound(columns[0])
        else:
            left, right = self.random.choices(("", *MULTIPLICITIES), k=2)
            bound = f"{self._bound(columns[0])} {left}-> {right}{self._bound(columns[1])}"
        disjoint = "disj " * (not self.pinned and self.chance(0.06))
        owner.fields.append(
            Field(name, (owner.family, *columns), f"{variable}{name}: {disjoint}{bound}"))

    def _add_sequence_functions(self, sequence: Columns) -> None:
        self.sequences = True
        index, element = sequence[:1], sequence[1:]
        self.functions += [
            Function("seq/elems", (sequence,), element), Function("seq/last", (sequence,), element),
            Function("seq/rest", (sequence,), sequence), Function("seq/hasDups", (sequence,), ()),
            Function("seq/add", (sequence, element), sequence),
            Function("seq/append", (sequence, sequence), sequence),
            Function("seq/delete", (sequence, index), sequence),
            Function("seq/idxOf", (sequence, element), index)]

    def _atom(self, family: str) -> str:
        if family == INT:
            return str(self.random.randint(0, 3))
        atoms = [name.text for name in self.names
                 if name.columns == (family,) and name.text[-1] in '012"' and "/" not in name.text]
        return self.random.choice(atoms)

    def _pin(self, name: str, columns: Columns, variable: str) -> None:
        def value() -> str:
            tuples = ("->".join(map(self._atom, columns)) for _ in range(self.random.randint(1, 4)))
            return f"{name} = {' + '.join(tuples)}"

        states = [value()]
        if variable:
            states += [value(), self.random.choice([f"always {name}'' = {name}", value()])]
        self.paragraphs.append(f"fact {{{{ {' ; '.join(states)} }}}}")

    def _sig_fact_terms(self, sig: Sig) -> Terms:
        implicit = sig.visible_fields() if not sig.subset_of else sig.fields
        whole = [Name(f"@{f.name}", f.columns) for other in self.sigs for f in other.fields]
        own = (Name("this", (sig.family,)), *(Name(f.name, f.columns[1:]) for f in implicit))
        return replace(self.terms(), names=(*self.names, *whole), variables=own)
