"""Compares the places that assay names with the labelled ones, by tokens."""

import difflib
import re

from .corpus import Row

LEXEME = re.compile(r"""/\*.*?\*/|//[^\n]*|--[^\n]*"""
                    r"""|([\w$/'"]+|<=>|=>|<=|>=|=<|->|&&|\|\||<:|:>|\+\+|\S)""", re.S)
Span = tuple[int, int]


def tokens(text: str) -> list[Span]:
    """Without comments and brackets, so that it does not matter whether a span includes them."""
    return [m.span() for m in LEXEME.finditer(text) if m[1] and m[1] not in "(){}[]"]


def span_of(text: str, place: Row) -> Span:
    def offset(position: dict[str, int]) -> int:
        lines = text.split("\n")[:position["line"] - 1]
        return sum(len(line) + 1 for line in lines) + position["column"] - 1

    return offset(place["start"]), offset(place["end"])


def ranks(text: str, suspects: list[tuple[Span, str]], row: Row) -> tuple[int | None, int | None]:
    """The ranks of the first suspect in a faulty constraint and of the first that pinpoints it."""
    words = tokens(text)

    def within(span: Span) -> set[Span]:
        return {word for word in words if span[0] <= word[0] and word[1] <= span[1]}

    def mostly_in(suspect: set[Span], span: Span) -> bool:
        return 2 * len(suspect & within(span)) > len(suspect)

    def pinpoints(suspect: set[Span], kind: str, fault: Row) -> bool:
        if row["kind"] == "missing":
            return kind == "missing" and mostly_in(suspect, fault["expression"])
        edited = any(word[0] < fault["edit"][1] and fault["edit"][0] < word[1] for word in suspect)
        return edited and mostly_in(suspect, fault["expression"])

    found = pinpointed = None
    for rank, (span, kind) in enumerate(suspects, 1):
        suspect = within(span)
        if not found and any(mostly_in(suspect, fault["constraint"]) for fault in row["faults"]):
            found = rank
        if not pinpointed and any(pinpoints(suspect, kind, fault) for fault in row["faults"]):
            pinpointed = rank
    return found, pinpointed


def changed_tokens(before: str, after: str) -> int:
    old, new = ([text[start:end] for start, end in tokens(text)] for text in (before, after))
    steps = difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return sum(max(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in steps if tag != "equal")
