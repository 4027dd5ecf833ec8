"""Verdicts, ranks and fixes against a corpus's labels. Each miss is printed on a line."""

import re
import statistics
import subprocess
import time
from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.alloy import QUICK_JVM, Alloy

from .corpus import Item, Row, copy_models, labelled, load_either, read_text
from .measure import GRACE_SECONDS, assay_command, parse_report, selection
from .spans import changed_tokens, ranks, span_of


def run(options: Namespace, verb: str, model: Path, *arguments: str) -> tuple[Row, float]:
    """assay's report and the wall time."""
    start = time.perf_counter()
    try:
        output = subprocess.run(assay_command(options, verb, model, *arguments), text=True,
                                capture_output=True, timeout=options.seconds + GRACE_SECONDS).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return parse_report(output), time.perf_counter() - start


def each(options: Namespace, job: Callable[[Row], Item], rows: list[Row]) -> list[Item]:
    with ThreadPoolExecutor(options.jobs) as pool:
        return list(pool.map(job, rows))


def verdicts(options: Namespace) -> Row:
    """Verdicts against Alloy's recorded ones, in labels/verdicts.jsonl.

    With `-- --double-check`, it also counts how many were confirmed."""
    column = "no_overflow" if options.no_overflow else "verdict"

    def judge(row: Row) -> Counter[str]:
        model, flags = options.corpus / row["model"], ["--no-overflow"] * options.no_overflow
        if row.get("refused"):
            report, _ = run(options, "check", model, *flags)
            if any(entry["severity"] == "error" for entry in report.get("diagnostics", [])):
                return Counter(agree=1)
            print(f"wrong\t{row['model']}\tAlloy refuses this model")
            return Counter(wrong=1)
        wanted = {c["index"]: c[column] for c in row["commands"] if c.get(column)}
        if not wanted:
            return Counter()
        report, _ = run(options, "check", model, *flags, *(f"--command={i}" for i in wanted))
        given = {c["index"]: c["verdict"] for c in report.get("commands", [])}
        tally = Counter("confirmed" if c["confirmed"] else "unconfirmed"
                        for c in report.get("commands", []) if "confirmed" in c)
        for index, verdict in wanted.items():
            answer = given.get(index, "nothing")
            miss = "wrong" if answer in ("sat", "unsat") else "undecided"
            tally["agree" if answer == verdict else miss] += 1
            if answer != verdict:
                print(f"{miss}\t{row['model']}\tcommand {index}: label {verdict}, assay {answer}")
        return tally

    total = sum(each(options, judge, labelled(options, "verdicts")), Counter[str]())
    outcomes = {key: total[key] for key in ("agree", "wrong", "undecided")}
    return {"cases": sum(outcomes.values()), **outcomes, **total}


@contextmanager
def faulty_model(corpus: Path, row: Row) -> Iterator[Path]:
    """The case's model; a seeded fault is written into a copy of the model's collection."""
    if "seed" not in row:
        yield corpus / row["model"]
        return
    with TemporaryDirectory() as scratch:
        collection = Path(row["model"]).parts[0]
        copy_models(corpus / collection, Path(scratch, collection))
        model, seed = Path(scratch, row["model"]), row["seed"]
        text = read_text(model)
        model.write_text(text[:seed["start"]] + seed["text"] + text[seed["end"]:], encoding="utf-8")
        yield model


def locate(options: Namespace) -> Row:
    """The rank of the labelled fault."""
    def judge(row: Row) -> tuple[int | None, int | None, float]:
        with faulty_model(options.corpus, row) as model:
            report, seconds = run(options, "locate", model, *selection(row))
            text = read_text(model)
        suspects = [(span_of(text, s) if Path(s["file"]).name == model.name else (0, 0), s["kind"])
                    for s in report.get("suspects", [])]
        found, pinpointed = ranks(text, suspects, row)
        if found != 1 or pinpointed != 1:
            print(f"{row['id']}\trank {found}\tpinpoint {pinpointed}\t{seconds:.2f} s")
        return found, pinpointed, seconds

    found, pinpointed, seconds = zip(*each(options, judge, labelled(options, options.set)))
    top = {f"top{n}": sum(1 for rank in found if rank and rank <= n) for n in (1, 5, 10)}
    return {"cases": len(found), **top, "unranked": found.count(None),
            "pinpoint1": pinpointed.count(1), "median_s": statistics.median(seconds),
            "total_s": sum(seconds)}


def edited_attempt(text: str, edits: list[Row]) -> str | None:
    """The model after `edits`; None if they leave the body of `attempt` or call `reference`."""
    opening = "pred attempt {"
    low, high = text.index(opening) + len(opening), text.index("}\npred reference {")
    replacements = [(span_of(text, edit), edit["text"]) for edit in edits]
    for (start, end), replacement in sorted(replacements, reverse=True):
        if start < low or end > high or re.search(r"\breference\b", replacement):
            return None
        text = text[:start] + replacement + text[end:]
    return text


def judge_fix(alloy: Alloy, model: Path, fixed: str | None) -> str:
    if fixed is None:
        return "false_fixes"
    model.write_text(fixed, encoding="utf-8")
    verdict = alloy.solve(0).verdict if load_either(alloy, model) else "refused"
    return {"unsat": "fixed", "timeout": "unconfirmed"}.get(verdict, "false_fixes")


def fix(options: Namespace) -> Row:
    """Repairs of the predicate `attempt`, each confirmed by Alloy."""
    rows = labelled(options, options.set)
    tally: Counter[str] = Counter()
    sizes = []
    with TemporaryDirectory() as scratch, Alloy(QUICK_JVM) as alloy:
        def attempt(row: Row) -> tuple[Row, float]:
            model = Path(scratch, f"{row['id']}.als")
            model.write_text(row["model"], encoding="utf-8")
            return run(options, "fix", model, "--suspect=attempt")

        for row, (report, seconds) in zip(rows, each(options, attempt, rows)):
            outcome, fixed = "unfixed", None
            if report.get("fixes"):
                fixed = edited_attempt(row["model"], report["fixes"][0]["edits"])
                outcome = judge_fix(alloy, Path(scratch, "fixed.als"), fixed)
            tally[outcome] += 1
            if fixed and outcome == "fixed":
                tally["fixed_in_2s"] += seconds <= 2
                sizes.append(changed_tokens(row["model"], fixed))
            else:
                print(f"{outcome}\t{row['id']}\t{seconds:.2f} s")
    counts = {key: tally[key] for key in ("fixed", "fixed_in_2s", "false_fixes", "unconfirmed")}
    return {"cases": len(rows), **counts,
            "median_tokens_changed": statistics.median(sizes) if sizes else None}
