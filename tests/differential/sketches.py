"""Small random models with one statement a line, so that a line can be cited or left out."""

import random
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

STATIC_STATEMENTS = (
    "all a: A | some a.f", "all a: A | a not in a.h", "all b: B | some f.b", "all b: B | one f.b",
    "all a: A | a.f.g = a", "all a: A | a not in a.f.g", "all a: A | a not in a.^h",
    "all a: A | a.h.f = a.f", "all a: A | no a.f & a.h.f", "all a: C | no a.h", "A.h in C",
    "all a: C | some a.h & C", "B.g in C", "no C.f", "all b: B | b.g.f != b", "lone B", "one A",
    "#A = 2", "#B > #A", "some C", "some A - C", "some B", "some h", "#C > 3", "h = ~h",
    "all disj a, b: A | no a.f & b.f", "all a: A | some a.h implies a in C")
VARIABLES = ("P", "Q", "R")


class Line(NamedTuple):
    text: str
    # What stands there if it is not cited. None for a line that always stays.
    uncited: str | None = None


@dataclass
class Sketch:
    lines: list[Line]
    scope: str
    larger_scope: str
    temporal: bool

    def text(self, kept: Collection[int] | None = None) -> str:
        """Without a command. `kept` are numbers of lines, from 1."""
        return "".join((line.text if kept is None or number in kept or line.uncited is None
                        else line.uncited) + "\n" for number, line in enumerate(self.lines, 1))


def paragraph(head: str, statements: list[str]) -> list[Line]:
    return [Line(head + " {"), *(Line(f"  {each}", "") for each in statements), Line("}")]


def static_sketch(generator: random.Random) -> Sketch:
    def field(name: str, bound: str, comma: str = "") -> Line:
        multiplicity = generator.choice(["one", "one", "lone", "some", "set"])
        return Line(f"  {name}: {multiplicity} {bound}{comma}", f"  {name}: set {bound}{comma}")

    statements = generator.sample(STATIC_STATEMENTS, generator.randint(4, 7))
    lines = [Line("sig A {"), field("f", "B", ","), field("h", "A"), Line("}"),
             Line("sig B {"), field("g", "A"), Line("}"), Line("sig C extends A {}"),
             *paragraph("fact", statements[2:]), *paragraph("pred goal", statements[:2])]
    return Sketch(lines, "3 but 5 Int", "5 but 5 Int", temporal=False)


def temporal_sketch(generator: random.Random) -> Sketch:
    def guard() -> str:
        form = generator.choice(["x in {}", "x in {}", "x not in {}", "no {}", "some {}"])
        return form.format(generator.choice(VARIABLES))

    def effect(name: str) -> str:
        return f"{name}' = {name}" + generator.choice(["", "", " + x", " + x", " - x"])

    lines = [Line("sig A {}"), Line("var sig P, Q, R in A {}")]
    for name in ("lift", "move", "shut"):
        guards = [guard() for _ in range(generator.randint(0, 2))]
        lines += paragraph(f"pred {name}[x: A]", guards + [effect(each) for each in VARIABLES])
    lines += paragraph("fact", [*(f"no {each}" for each in VARIABLES),
                                "always (some x: A | lift[x] or move[x] or shut[x])"])
    first, second = generator.sample(VARIABLES, 2)
    wanted = generator.choice([f"some {first}", f"some {first} & {second}",
                               f"some {first} - {second}"])
    lines += paragraph("pred goal", [f"eventually {wanted}"])
    return Sketch(lines, "2 but 5 steps", "3 but 6 steps", temporal=True)


def sketch(seed: int) -> Sketch:
    return (temporal_sketch if seed % 3 == 2 else static_sketch)(random.Random(seed))
