"""Repairs of whole faulty models, in which any fact, predicate or function may be at fault."""

from argparse import Namespace
from collections import Counter
from fnmatch import fnmatchcase
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tools.alloy import QUICK_JVM, Alloy

from .accuracy import each, faulty_model, run
from .corpus import Row, copy_models, labelled, load_either, read_text, respell
from .measure import selection
from .spans import Span, changed_tokens, span_of

# The label of a missing statement may stop short of the blanks before the block's brace.
SLACK = 2


def edited(text: str, edits: list[tuple[Span, str]]) -> str:
    for (start, end), replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[end:]
    return text


def at_labelled_fault(edits: list[tuple[Span, str]], row: Row) -> bool:
    constraints = [fault["constraint"] for fault in row["faults"]]
    return all(any(low - SLACK <= end and start <= high + SLACK for low, high in constraints)
               for (start, end), _ in edits)


def confirm(alloy: Alloy, model: Path, text: str, selectors: list[object]) -> str:
    """Whether Alloy gives each selected command the verdict that the model asks of it."""
    for spelling in (text, respell(text)):
        model.write_text(spelling, encoding="utf-8")
        if load_either(alloy, model):
            break
    else:
        return "false_fixes"
    outcome = "fixed"
    labels = [entry.partition(":")[2] for entry in alloy.load(model)]
    for index, (label, expected) in enumerate(zip(labels, alloy.expected_verdicts())):
        if not any(str(each) == str(index) or fnmatchcase(label, str(each)) for each in selectors):
            continue
        verdict = alloy.solve(index).verdict
        if verdict == "timeout":
            outcome = "unconfirmed"
        elif verdict != expected:
            return "false_fixes"
    return outcome


def mend(options: Namespace) -> Row:
    """Repairs of labelled faulty models, each confirmed by Alloy."""
    def attempt(row: Row) -> tuple[str, Row, float]:
        with faulty_model(options.corpus, row) as model:
            return read_text(model), *run(options, "fix", model, *selection(row))

    rows = labelled(options, options.set)
    tally: Counter[str] = Counter()
    sizes = []
    with TemporaryDirectory() as scratch, Alloy(QUICK_JVM) as alloy:
        copy_models(options.corpus, Path(scratch))
        for row, (text, report, seconds) in zip(rows, each(options, attempt, rows)):
            outcome, model = "unfixed", Path(scratch, row["model"])
            first = report["fixes"][0]["edits"] if report.get("fixes") else []
            edits = [(span_of(text, edit), edit["text"]) for edit in first]
            if any(Path(edit["file"]).name != model.name for edit in first):
                outcome = "unconfirmed"
            elif edits:
                outcome = confirm(alloy, model.with_stem("fixed"), edited(text, edits),
                                  row.get("commands", ["*"]))
            tally[outcome] += 1
            if outcome == "fixed":
                tally["fixed_in_2s"] += seconds <= 2
                tally["at_labelled_fault"] += at_labelled_fault(edits, row)
                sizes.append(changed_tokens(text, edited(text, edits)))
            else:
                print(f"{outcome}\t{row['id']}\t{seconds:.2f} s")
    keys = ("fixed", "fixed_in_2s", "at_labelled_fault", "false_fixes", "unconfirmed")
    return {"cases": len(rows), **{key: tally[key] for key in keys},
            "median_tokens_changed": median(sizes) if sizes else None}
