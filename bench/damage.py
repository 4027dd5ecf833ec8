"""Correct models, each damaged by one slip in a declaration, an import or a command."""

import random
import re
import string
from argparse import Namespace
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.alloy import QUICK_JVM, Alloy

from .corpus import (Row, all_models, copy_models, load_either, part_of, read_text, respell,
                     sampled)
from .errors import first_fix, has_tie, lexemes, summary_of
from .measure import measure_assay
from .spans import LEXEME

PLACES = {"sig": "declarations", "enum": "declarations", "pred": "declarations",
          "fun": "declarations", "open": "imports", "run": "commands", "check": "commands",
          "fact": None, "assert": None, "let": None, "module": None}
# Each is written for the other.
CONFUSED = [(",", ";"), (":", "in"), (":", "="), ("extends", ":"), ("but", ","), ("run", "check"),
            ("pred", "fun"), ("open", "import"), ("->", "=>"), ("/", "."), ("[", "("), ("{", "(")]
ATTEMPTS = 5


def sites(text: str, place: str) -> list[re.Match[str]]:
    """The tokens of that place, without the formulas in braces."""
    found, depth, keyword, blocks = [], 0, "module", 0
    for match in LEXEME.finditer(text):
        word = match[1]
        if depth == 0 and word in PLACES:
            keyword, blocks = word, 0
        blocks += word == "{" and depth == 0
        depth -= word == "}"
        in_fields = keyword in ("sig", "enum") and blocks == 1
        if word and PLACES[keyword] == place and (depth == 0 or in_fields):
            found.append(match)
        depth += word == "{"
    return found


def misspelt(word: str, rng: random.Random) -> str:
    at, letter = rng.randrange(len(word) - 1), rng.choice(string.ascii_lowercase)
    return rng.choice([word[:at] + word[at + 1:], word[:at] + letter + word[at:],
                       word[:at] + letter + word[at + 1:], word[0].swapcase() + word[1:],
                       word[:at] + word[at + 1] + word[at] + word[at + 2:], word + "s"])


def damage(text: str, site: re.Match[str], rng: random.Random) -> str:
    word = site[1]
    slips = [f" {other} " for pair in CONFUSED if word in pair for other in pair if other != word]
    if word[0].isalpha() and len(word) > 2:
        slips += [misspelt(word, rng), misspelt(word, rng)]
    if not word[0].isalnum() or word in ("sig", "extends", "for", "but", "as"):
        slips += [" ", " "]
    slips.append(f"{word} {rng.choice([word, *')]},;'])}")
    return text[:site.start()] + rng.choice(slips) + text[site.end():]


def has_errors(options: Namespace, model: Path) -> bool:
    return measure_assay(options, "commands", model).status == 2


def damaged_version(options: Namespace, model: Path, text: str, rng: random.Random) -> str | None:
    """Writes it to `model`. Some slips leave a legal model, and another is then drawn."""
    tokens = sites(text, options.place)
    if not tokens or has_errors(options, model):
        return None
    for _ in range(ATTEMPTS):
        faulty = damage(text, rng.choice(tokens), rng)
        model.write_text(faulty, encoding="utf-8")
        if has_errors(options, model):
            return faulty
    return None


def changed_line(before: str, after: str | None) -> str:
    pairs = zip(before.split("\n"), (after or before).split("\n"))
    return next((" ".join(new.split()) for old, new in pairs if old != new), "")


def compiles(alloy: Alloy, model: Path, text: str) -> bool:
    for spelling in (text, respell(text)):
        model.write_text(spelling, encoding="utf-8")
        if load_either(alloy, model):
            return True
    return False


def damaged(options: Namespace) -> Row:
    """Fixes for correct models after one slip in a declaration, an import or a command."""
    names = [name for name in all_models(options) if name.startswith(tuple(options.folders))]
    rows = part_of([{"model": name} for name in names], options.part)
    tally: Counter[str] = Counter()
    seconds = []
    with TemporaryDirectory() as scratch, Alloy(QUICK_JVM) as alloy:
        copy_models(options.corpus, Path(scratch))
        for row in sampled(options, rows):
            model = Path(scratch, row["model"])
            text = read_text(model)
            faulty = damaged_version(options, model, text, random.Random(row["model"]))
            if faulty:
                run = measure_assay(options, "fix", model)
                seconds.append(run.cpu_seconds)
                fixed = first_fix(faulty, run.report)
                outcome = "none" if not fixed else "same"
                if fixed and lexemes(fixed) != lexemes(text):
                    refused = not compiles(alloy, model, fixed) and compiles(alloy, model, text)
                    outcome = "false_fixes" if refused else "other"
                tally[outcome] += 1
                tally["ties"] += has_tie(run.report)
                if outcome != "same":
                    print(outcome, row["model"], changed_line(text, faulty),
                          changed_line(faulty, text), changed_line(faulty, fixed), sep="\t")
            model.write_text(text, encoding="utf-8")
    return summary_of(tally, seconds)
