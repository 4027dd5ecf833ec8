"""Diagnoses and fixes of mistakes whose correction is known. Each miss is printed on a line."""

import hashlib
import json
import statistics
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.alloy import Alloy

from .accuracy import each, faulty_model, run
from .changes import Change
from .corpus import Row, copy_models, labelled, load_either, read_text
from .measure import selection
from .spans import span_of

GOOD = ("same", "between")
SURE = 0.8


@dataclass(frozen=True)
class Version:
    model: Path
    file: Path  # the one with the mistake: the model, or a module that it opens


@contextmanager
def faulty_copy(corpus: Path, row: Row) -> Iterator[Version]:
    if "/faulty" not in row["model"]:
        with faulty_model(corpus, row) as model:
            yield Version(model, model)
        return
    with TemporaryDirectory() as scratch:
        case = Path(*Path(row["model"]).parts[:2])
        copy_models(corpus / case, scratch / case)
        yield Version(Path(scratch, row["model"]), Path(scratch, row.get("file", row["model"])))


def authors_version(corpus: Path, row: Row) -> Version:
    names = row["model"], row.get("file", row["model"])
    return Version(*(corpus / (name if "seed" in row else name.replace("/faulty", "/fixed", 1))
                     for name in names))


def points_at(change: Change, file: Path, row: Row, suspect: Row) -> bool:
    """Whether the suspect is the mistake that `change` corrects in `file`."""
    if Path(suspect["file"]).name != file.name and suspect["kind"] != "scope":
        return False
    return change.is_found_by(span_of(change.before, suspect), suspect["kind"], row["kind"])


def explain(options: Namespace) -> Row:
    """The rank of the author's own correction among the suspects."""
    def judge(row: Row) -> tuple[int, float, float]:
        with faulty_copy(options.corpus, row) as faulty:
            report, seconds = run(options, "locate", faulty.model, *selection(row))
            text = read_text(faulty.file)
        change = Change(text, read_text(authors_version(options.corpus, row).file))
        suspects = report.get("suspects", [])
        found = [points_at(change, faulty.file, row, suspect) for suspect in suspects]
        rank = found.index(True) + 1 if any(found) else 0
        if rank != 1:
            first = suspects[0].get("mistake", suspects[0]["kind"]) if suspects else "no suspect"
            print(f"{row['id']}\t{row['kind']}\trank {rank or None}\t{first}\t{seconds:.2f} s")
        return rank, seconds, suspects[0].get("confidence", 0) if suspects else 0

    ranks, seconds, confidences = zip(*each(options, judge, labelled(options, options.set)))
    top = {f"top{n}": sum(0 < rank <= n for rank in ranks) for n in (1, 3, 5)}
    sure = [rank for rank, confidence in zip(ranks, confidences) if confidence >= SURE]
    return {"cases": len(ranks), **top, "sure": len(sure),
            "sure_and_wrong": len(sure) - sure.count(1),
            "mean_confidence": statistics.mean(confidences), "median_s": statistics.median(seconds)}


def cached(folder: Path, *key: object) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    return folder / hashlib.sha256(json.dumps(key).encode()).hexdigest()[:24]


class Undecided(Exception):
    """Alloy could not compare two versions."""


class Judge:
    """Has the Analyzer compare a fix with the author's."""

    def __init__(self, seconds: float = 30, cache: Path | None = None) -> None:
        """`cache` is a folder that keeps the grades from one run to the next."""
        self._cache = cache
        self._oracle, self._comparer = Alloy(), Alloy(program="Compare")
        self._seconds = seconds

    def close(self) -> None:
        self._oracle.close()
        self._comparer.close()

    def grade(self, corpus: Path, row: Row, edits: list[Row], command: int,
              passes: bool = False) -> str:
        """`same`, `between`, `astray`, `unjudged` or, unless it is known to pass, `false`."""
        if self._cache is None:
            return self._grade(corpus, row, edits, command, passes)
        edits = [{**edit, "file": Path(edit["file"]).name} for edit in edits]
        path = cached(self._cache / "grades", row["id"], edits)
        if not path.exists():
            path.write_text(self._grade(corpus, row, edits, command, passes))
        return path.read_text()

    def _grade(self, corpus: Path, row: Row, edits: list[Row], command: int, passes: bool) -> str:
        theirs = authors_version(corpus, row)
        with faulty_copy(corpus, row) as faulty, faulty_copy(corpus, row) as ours:
            if any(Path(edit["file"]).name != faulty.file.name for edit in edits):
                return "astray"
            text = after = read_text(faulty.file)
            for (start, end), new in sorted(((span_of(text, e), e["text"]) for e in edits),
                                            reverse=True):
                after = after[:start] + new + after[end:]
            offered, intended = Change(text, after), Change(text, read_text(theirs.file))
            restates = offered.restates() and not intended.restates()
            if restates or not offered.homes <= intended.homes:
                return "astray"
            ours.file.write_text(after, encoding="utf-8")
            try:
                if not passes and self._verdict(ours, command) != self._verdict(theirs, command):
                    return "false"
                return self._compare(faulty.model, ours.model, theirs.model, command)
            except Undecided:
                return "unjudged"

    def _verdict(self, version: Version, command: int) -> str:
        if not load_either(self._oracle, version.model):
            return "refused"
        verdict = self._oracle.solve(command, seconds=self._seconds).verdict
        if verdict == "timeout":
            raise Undecided
        return verdict

    def _compare(self, faulty: Path, ours: Path, theirs: Path, command: int) -> str:
        def keeps(base: Path, other: Path) -> bool:
            answer = self._comparer.ask(self._seconds, base, other, command)[0]
            if answer not in ("keeps", "loses"):
                raise Undecided
            return answer == "keeps"

        wider, narrower = keeps(theirs, ours), keeps(ours, theirs)
        if wider and narrower:
            return "same"
        between = (wider and keeps(ours, faulty)) or (narrower and keeps(faulty, ours))
        return "between" if between else "astray"


def first_failing(report: Row) -> int:
    return next(int(c["index"]) for c in report["commands"] if c["as_expected"] is False)


def correct(options: Namespace) -> Row:
    """The first fix against the author's own, as Alloy compares them."""
    def attempt(row: Row) -> tuple[Row, float]:
        with faulty_copy(options.corpus, row) as faulty:
            return run(options, "fix", faulty.model, *selection(row))

    rows, judge = labelled(options, options.set), Judge(cache=options.cache)
    tally: Counter[str] = Counter()
    for row, (report, seconds) in zip(rows, each(options, attempt, rows)):
        grade, description = "none", ""
        if report.get("fixes"):
            first = report["fixes"][0]
            grade = judge.grade(options.corpus, row, first["edits"], first_failing(report))
            description = first["description"]
        tally[grade] += 1
        tally["prompt"] += grade in GOOD and seconds <= 1
        if grade not in GOOD:
            print(f"{row['id']}\t{row['kind']}\t{grade}\t{seconds:.2f} s\t{description[:120]!r}")
    judge.close()
    return {"cases": len(rows), "good": sum(tally[grade] for grade in GOOD),
            "good_within_1_s": tally["prompt"],
            **{grade: tally[grade] for grade in (*GOOD, "astray", "unjudged", "none")},
            "false_fixes": tally["false"]}
