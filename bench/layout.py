"""Whether fixes, suggestions and cures keep the comments and line breaks of what they edit."""

import random
import re
import subprocess
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .accuracy import each, faulty_model
from .corpus import Row, labelled, read_text
from .measure import GRACE_SECONDS, assay_command, parse_report, selection
from .spans import span_of

PIECE = re.compile(r"""(?P<comment>/\*.*?\*/|//[^\n]*|--[^\n]*)|"(?:\\.|[^"\\\n])*"|[\w$"]+"""
                   r"""|<=>|=>|<=|>=|=<|!=|->|&&|\|\||<:|:>|\+\+|\S""", re.S)
# Each could mislead whoever looks for a bracket, a keyword or the end of a line in the text.
REMARKS = (" -- {} (\n  ", " // {} expect 3 Int,\n", " /* {}: -> */ ", " /* {}\n) */ ", "\n    ")


def commented(text: str, seed: str) -> str:
    """The text with a numbered comment or a line break before a third of its spaced tokens."""
    draw = random.Random(seed)
    parts, done = [], 0
    for number, piece in enumerate(PIECE.finditer(text)):
        if text[piece.start() - 1:piece.start()] == " " and draw.random() < 1 / 3:
            parts += [text[done:piece.start() - 1], draw.choice(REMARKS).format(number)]
            done = piece.start()
    return "".join(parts) + text[done:]


class Layout:
    """A text's comments, its tokens, and its pairs of neighbouring tokens."""

    def __init__(self, text: str) -> None:
        pieces = list(PIECE.finditer(text))
        words = [piece for piece in pieces if not piece["comment"]]
        self.comments = Counter(piece[0].rstrip() for piece in pieces if piece["comment"])
        self.tokens = Counter(word[0] for word in words)
        self.lines = text.count("\n")
        self.broken: Counter[tuple[str, str]] = Counter()
        self.joined: Counter[tuple[str, str]] = Counter()
        for left, right in zip(words, words[1:]):
            is_broken = "\n" in text[left.end():right.start()]
            (self.broken if is_broken else self.joined)[left[0], right[0]] += 1


def fault_of(text: str, edits: list[Row]) -> str | None:
    """What is wrong with the edits, if anything."""
    after, done = "", -1
    for edit in edits:
        start, end = span_of(text, edit)
        if not done < start <= end:
            return "edits touch or are out of order"
        after += text[max(done, 0):start] + edit["text"]
        done = end
    old, new = Layout(text), Layout(after + text[done:])
    if lost := old.comments - new.comments:
        return f"loses the comment {next(iter(lost))!r}"
    if new.lines < old.lines and not old.tokens - new.tokens:
        return "loses a line, and no token"
    if joined := (old.broken - new.broken) & (new.joined - old.joined):
        return f"joins the lines between {next(iter(joined))}"
    return None


def changes_in(part: Any) -> Iterator[Row]:
    """Everything in a report that has edits."""
    if isinstance(part, dict) and "edits" in part:
        yield part
    elif isinstance(part, (dict, list)):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from changes_in(inner)


def judge(options: Namespace, name: str, text: str, folder: Path, flags: list[str]) -> Counter[str]:
    """Counts the different changes that `fix` proposes for the commented text, and the wrong."""
    text = commented(text, name)
    output = subprocess.run(assay_command(options, "fix", Path("-"), *flags), input=text,
                            cwd=folder, capture_output=True, encoding="utf-8",
                            timeout=options.seconds + GRACE_SECONDS).stdout
    report = parse_report(output)
    changes = {str(change["edits"]): change for change in changes_in(report)
               if all(edit["file"] == "<stdin>" for edit in change["edits"])}
    tally = Counter(cases=1, changes=len(changes), fixed=int(bool(report.get("fixes"))))
    if not report or any(entry["code"] == "syntax-error" for entry in report["diagnostics"]):
        print(f"unread\t{name}")
        tally["unread"] += 1
    for change in changes.values():
        if fault := fault_of(text, change["edits"]):
            print(f"wrong\t{name}\t{change['description']}: {fault}")
            tally["wrong"] += 1
    return tally


def layout(options: Namespace) -> Row:
    """Every change proposed for a faulty model, into which comments and line breaks were put."""
    options.assay = options.assay.resolve()

    def attempt(row: Row) -> Counter[str]:
        if "\n" in row["model"]:
            return judge(options, row["id"], row["model"], options.corpus, ["--suspect=attempt"])
        with faulty_model(options.corpus, row) as model:
            return judge(options, row["id"], read_text(model), model.parent, selection(row))

    rows = [row for name in options.set.split(",") for row in labelled(options, name)]
    total = sum(each(options, attempt, rows), Counter[str]())
    return {key: total[key] for key in ("cases", "fixed", "changes", "unread", "wrong")}
