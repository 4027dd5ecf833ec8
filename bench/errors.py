"""Corrections of students' formulas that do not compile, against what each student wrote next."""

import hashlib
import json
from argparse import Namespace
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tools.alloy import QUICK_JVM, Alloy, Refused

from .corpus import Row, read_labels, sampled
from .measure import measure_assay
from .repairs import edited
from .spans import LEXEME, span_of

# The exercises that were set aside before any tuning, by the start of their names. Variants of one
# model stay together.
ASIDE = ("productionLine", "graphs")
ATTEMPT = "pred attempt {"
OUTCOMES = ("same", "other", "false_fixes", "unjudged", "none")


def lexemes(text: str) -> list[str]:
    return [match[1] for match in LEXEME.finditer(text) if match[1]]


def first_fix(text: str, report: Row) -> str | None:
    """The text after the first fix of `fix`, or the first error's suggestion of another verb."""
    suggestions = [each.get("suggestion") for each in report["diagnostics"]]
    offers = report["fixes"] if "written" in report else suggestions
    if not offers or not offers[0]:
        return None
    edits = offers[0]["edits"]
    return edited(text, [(span_of(text, edit), edit["text"]) for edit in edits])


def has_tie(report: Row) -> bool:
    return any("alternative" in each for each in report["diagnostics"])


def summary_of(tally: Counter[str], seconds: list[float]) -> Row:
    return {"cases": len(seconds), **{key: tally[key] for key in (*OUTCOMES, "ties")},
            "median_ms": 1000 * median(seconds or [0]), "slowest_ms": 1000 * max(seconds or [0])}


class Judge(ExitStack):
    """Alloy, started only for a question that the cache cannot answer."""

    def __init__(self, cache: Path | None) -> None:
        super().__init__()
        self.known: dict[str, str] = {}
        self.alloy: Alloy | None = None
        if cache:
            self.known = json.loads(cache.read_text()) if cache.exists() else {}
            self.callback(self.save, cache)

    def save(self, cache: Path) -> None:
        cache.write_text(json.dumps(self.known))

    def outcome(self, model: Path, ours: str, theirs: str) -> str:
        if lexemes(ours) == lexemes(theirs):
            return "same"
        # Helper paragraphs after the attempt are in both texts, and are needed once.
        attempt = theirs[theirs.rindex(ATTEMPT):].replace("attempt", "theirs", 1)
        question = f"{ours}\n{first_paragraph(attempt)}\ncheck {{ attempt iff theirs }}\n"
        key = hashlib.sha256(question.encode()).hexdigest()
        if key not in self.known:
            model.write_text(question, encoding="utf-8")
            self.known[key] = self.ask(model)
        return self.known[key]

    def ask(self, model: Path) -> str:
        self.alloy = self.alloy or self.enter_context(Alloy(QUICK_JVM))
        try:
            self.alloy.load(model)
        except Refused:
            return "false_fixes"
        outcomes = {"unsat": "same", "sat": "other", "error": "false_fixes"}
        return outcomes.get(self.alloy.solve(0).verdict, "unjudged")


def first_paragraph(text: str) -> str:
    depth = 0
    for match in LEXEME.finditer(text):
        depth += (match[1] == "{") - (match[1] == "}")
        if match[1] == "}" and depth == 0:
            return text[:match.end()]
    return text


def body(text: str | None) -> str:
    return " ".join(text[text.rfind(ATTEMPT) + len(ATTEMPT):].split()) if text else ""


def errors(options: Namespace) -> Row:
    """Fixes for students' formulas that do not compile, judged by Alloy."""
    rows = [row for row in read_labels(options.corpus / "labels" / "errors.jsonl")
            if options.only in row["id"]
            and options.part in ("all", "aside" if row["id"].startswith(ASIDE) else "tuning")]
    tally: Counter[str] = Counter()
    seconds = []
    with TemporaryDirectory() as scratch, Judge(options.cache) as judge:
        model = Path(scratch, "model.als")
        for row in sampled(options, rows):
            model.write_text(row["faulty"], encoding="utf-8")
            run = measure_assay(options, options.verb, model)
            seconds.append(run.cpu_seconds)
            text = first_fix(row["faulty"], run.report)
            outcome = judge.outcome(model, text, row["fixed"]) if text else "none"
            tally[outcome] += 1
            tally["ties"] += has_tie(run.report)
            if outcome != "same":
                print(outcome, row["id"], body(row["faulty"]), body(row["fixed"]), body(text),
                      sep="\t")
    return summary_of(tally, seconds)
