"""Turns the printed words of an explanation back into commands for the Analyzer.

A step of an argument is tried on a copy of the model with only the lines that it cites, and in a
larger scope unless it cites the scope. A story is tried on its instance, written as a formula.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from .sketches import STATES, STEP, Sketch

Json = dict[str, Any]
CODE = r"`([^`]*)`"
ATOMS = r"(\{[^}]*\}|[A-Z]\$\d+(?:->[A-Z]\$\d+)*|-?\d+|empty)"
SIGNS = {"at least": ">=", "at most": "<=", "exactly": "="}
BOUND = f"({'|'.join(SIGNS)})"
LEMMA_END = (r"(?P<always> at every step)?(?:; call (?:it|one of them) (?P<name>\w+))?"
             r"(?:, | and |\.$)")


class Trial(NamedTuple):
    kind: str
    model: str
    verdict: str


def count(word: str) -> str:
    return "1" if word == "one" else word


def never(formula: str) -> str:
    """A lemma that a formula is false speaks of every value of an action's parameter."""
    return f"(no x: A | {formula})" if re.search(r"\bx\b", formula) else f"not ({formula})"


LEMMAS = (
    ("every sequence of actions comes to a deadlock, in which none can fire",
     lambda: f"not ({'; '.join([f'({STEP})'] * (STATES - 1))})"),
    (rf"there is no {CODE}", lambda sig: f"no {sig}"),
    (rf"there (?:is|are) {BOUND} (\w+) {CODE}",
     lambda side, number, sig: f"#{sig} {SIGNS[side]} {count(number)}"),
    (rf"{CODE} is empty", lambda term: f"no ({term})"),
    (rf"{CODE} is not empty", lambda term: f"some ({term})"),
    (rf"{CODE} has {BOUND} (\w+) elements?",
     lambda term, side, number: f"#({term}) {SIGNS[side]} {count(number)}"),
    (rf"(\w+) is (not |)in {CODE}", lambda atom, negation, term: f"{atom} {negation}in ({term})"),
    (r"(\w+) is (not |)(\w+)", lambda atom, negation, other: f"{atom} {negation}in {other}"),
    (rf"{CODE} never changes", lambda term: f"always {term}' = {term}"),
    (rf"{CODE} can never fire: its guard {CODE} never holds",
     lambda _, guard: f"always {never(guard)}"),
    (rf"{CODE} can never fire", lambda action: f"always {never(action + '[x]')}"),
    (rf"{CODE} holds", lambda formula: f"({formula})"),
    (rf"{CODE} is false", never))


class Conclusions(NamedTuple):
    claims: list[str]
    # Each with the set that it is named from.
    witnesses: dict[str, str]


def conclusions_of(text: str) -> Conclusions:
    found = Conclusions([], {})
    start = re.search(r"(?:^|\. )So(?:, by [^a-z]*(?:and [^a-z]*)?,)? ", text)
    rest = text[start.end():] if start else ""
    while rest:
        moment = re.match(r"(?:at step (\d+) )?", rest)
        assert moment
        for pattern, spell in LEMMAS:
            if lemma := re.compile(pattern + LEMMA_END).match(rest, moment.end()):
                claim = spell(*lemma.groups()[:-2])  # type: ignore[operator]
                when = "always " if lemma["always"] else "after " * int(moment[1] or 0)
                found.claims.append(f"{when}({claim})")
                if lemma["name"]:
                    found.witnesses[lemma["name"]] = re.findall(CODE, lemma[0])[0]
                rest = rest[lemma.end():]
                break
        else:
            raise ValueError(f"cannot read: {rest}")
    return found


def lines_of(places: list[Json]) -> set[int]:
    return {place["start"]["line"] for place in places}


def with_lines(sketch: Sketch, lines: set[int], body: str) -> str:
    """The command's own line stands for its scope."""
    scope = sketch.scope if len(sketch.lines) + 1 in lines else sketch.larger_scope
    return f"{sketch.text(lines)}run {{ goal and {body} }} for {scope}\n"


def argument_trials(sketch: Sketch, steps: list[Json]) -> Iterator[Trial]:
    told = [conclusions_of(step["text"]) for step in steps]
    for number, step in enumerate(steps):
        if not told[number].claims and step is not steps[-1]:
            continue
        earlier = [int(each) - 1 for each in re.findall(r"\((\d+)\)", step["text"])]
        lines = lines_of(step["places"])
        premises = [claim for each in earlier for claim in told[each].claims]
        for each in earlier:
            premises += [f"{name} in ({term})" for name, term in told[each].witnesses.items()]
            if not told[each].claims:  # It only repeats what it cites.
                lines |= lines_of(steps[each]["places"])
        denial = [f"not ({' and '.join(told[number].claims)})"] * bool(told[number].claims)
        body = " and ".join([*premises, *denial]) or "no none"
        for name in reversed([name for each in told[:number] for name in each.witnesses]):
            body = f"(some {name}: univ | {body})"
        yield Trial("step of an argument", with_lines(sketch, lines, body), "unsat")


def conflict_trials(sketch: Sketch, conflict: list[Json]) -> Iterator[Trial]:
    lines = lines_of(conflict)
    yield Trial("complete conflict", with_lines(sketch, lines, "no none"), "unsat")
    for line in sorted(lines):
        if line <= len(sketch.lines) and sketch.lines[line - 1].uncited is not None:
            yield Trial("needed member", with_lines(sketch, lines - {line}, "no none"), "sat")


def value_of(spelled: str) -> str:
    inner = spelled.strip("{}").replace("$", "_").replace(", ", " + ")
    return "none" if spelled == "empty" else f"({inner})"


def pinned(sketch: Sketch, instance: Json, lines: set[int], claim: str) -> str:
    """A model that has an instance exactly if the lines and the claim hold in this one."""
    states = instance["states"]
    equations = []
    for step, state in enumerate(states + [states[instance["loop"]]] * sketch.temporal):
        for name, tuples in state.items():
            value = value_of(", ".join("->".join(each) for each in tuples))
            equations.append("after " * step + (f"{name} = {value}" if tuples else f"no {name}"))
    atoms = sorted({atom for state in states for tuples in state.values() for each in tuples
                    for atom in each})
    body = " and ".join(f"({each})" for each in [*equations, claim])
    for sig in "AB":
        own = [atom.replace("$", "_") for atom in atoms if atom[0] in sig + "C" * (sig == "A")]
        body = f"some disj {', '.join(own)}: {sig} | {body}" if own else body
    steps = f", {len(states) + 2} steps" * sketch.temporal
    return f"{sketch.text(lines)}run {{ {body} }} for {max(len(atoms), 1)} but 5 Int{steps}\n"


def claims_in(text: str, bindings: dict[str, str], step: int) -> Iterator[tuple[int, str]]:
    """What a sentence of a story says, each with its step. `bindings` are brought up to date."""
    subject = ""
    for found in re.finditer(
            rf"(?:[Aa]t|From) step (?P<step>\d+)|(?P<name>\b[a-z]) = (?P<atom>[A-Z]\$\d+)"
            rf"|(?P<action>\w+)\[(?P<argument>[A-Z]\$\d+)\]"
            rf"|(?P<verb>adds|takes|keeps|leaves) (?P<moved>\S+) (?:to|out of|in) `(?P<of>\w+)`"
            rf"|`(?P<code>[^`]*)`(?: (?P<truth>holds|is false)| is (?P<value>{ATOMS})"
            rf"| (?P<has>has|lacks) (?P<tuple>[A-Z]\S*\d))?", text):
        claim = None
        if found["step"]:
            step = int(found["step"])
        elif found["name"]:
            bindings[found["name"]] = value_of(found["atom"])
        elif found["action"]:
            claim = f"{found['action']}[{value_of(found['argument'])}]"
        elif found["verb"]:
            before, after = {"adds": ("not ", ""), "takes": ("", "not "), "keeps": ("", ""),
                             "leaves": ("not ", "not ")}[found["verb"]]
            moved, subject = value_of(found["moved"]), found["of"]
            claim = f"{moved} {before}in {subject} and {moved} {after}in {subject}'"
        elif found["truth"]:
            claim = f"{'not ' * (found['truth'] != 'holds')}({found['code']})"
        elif found["value"]:
            claim = (f"no ({found['code']})" if found["value"] == "empty" else
                     f"({found['code']}) = {value_of(found['value'])}")
        elif found["has"]:
            negation = "not " * (found["has"] == "lacks")
            claim = f"{value_of(found['tuple'])} {negation}in {found['code']}"
        if claim:
            lets = "".join(f"let {name} = {value} | " for name, value in bindings.items())
            yield step, f"({lets}{claim})"


def story_trials(sketch: Sketch, command: Json) -> Iterator[Trial]:
    every_line = set(range(1, len(sketch.lines) + 1))
    bindings: dict[str, str] = {}
    for sentence in command["explanation"]["steps"]:
        claims = [f"{'after ' * step}{claim}"
                  for step, claim in claims_in(sentence["text"], bindings, 0)]
        if claims:
            model = pinned(sketch, command["instance"], every_line, " and ".join(claims))
            yield Trial("step of a story", model, "sat")


def trials(sketch: Sketch, command: Json) -> Iterator[Trial]:
    if "instance" in command:
        yield from story_trials(sketch, command)
        return
    yield from argument_trials(sketch, command["explanation"]["steps"])
    if not any("not known" in member["message"] for member in command.get("conflict", [])):
        yield from conflict_trials(sketch, command["conflict"])
    for miss in command["explanation"]["near_misses"]:
        rest = (lines_of(command["conflict"]) if "rest of the conflict" in miss["text"] else
                set(range(1, len(sketch.lines) + 1)))
        kept = rest - lines_of([miss["breaks"]])
        yield Trial("near miss", pinned(sketch, miss["instance"], kept, "goal"), "sat")
