"""Fits the weights of the diagnosis to the labelled mistakes that are not set aside."""

import json
import re
from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path

from .accuracy import each, run
from .calibration import (Outcome, by_fifths, coefficients_of, of_correction, of_place,
                          summary_of, validated_chances)
from .changes import Change
from .corpus import Row, part_of, read_labels, read_text, source_of
from .measure import selection
from .mistakes import GOOD, Judge, authors_version, cached, faulty_copy, first_failing, points_at
from .regression import Choice, fitted, validated
from .spans import ranks, span_of

ROOT = Path(__file__).resolve().parent.parent
WEIGHTS = ROOT / "src/diagnose/evidence/weights.cpp"
ENTRY = re.compile(r'(\{F::\w+, "(\w+)", \w+, (-?[\d.]+), )-?[\d.]+\}')
# What one case counts for. Real commits are few, and `omitted` repeats a few models.
IMPORTANCE = {"everyday": 1.0, "drafts": 0.7, "designs": 1.2, "coursework": 1.0, "history": 2.0,
              "omitted": 0.7, "seeded": 1.0, "students": 1.5, "large": 1.0}
OWN = ("drafts", "designs", "coursework")
REALISTIC = ("everyday", "designs", "coursework", "history", "omitted")
MOST_GRADED = 4
GRADING_SECONDS = 5


@dataclass(frozen=True)
class Case:
    name: str
    corpus: Path
    row: Row


def tuning_cases(corpus: Path) -> list[Case]:
    cases = []
    for name in IMPORTANCE:
        root = ROOT / "tests/mistakes" if name in OWN else corpus
        rows = read_labels(root / "labels" / f"{name}.jsonl")
        part = "all" if name in OWN else "tuning"
        cases += [Case(name, root, row) for row in part_of(rows, part)]
    return cases


def report_on(options: Namespace, case: Case) -> Row:
    """Every hypothesis about the case, with whether it is at the right place."""
    path = cached(options.cache / "reports", case.name, case.row["id"])
    if not path.exists():
        with faulty_copy(case.corpus, case.row) as faulty:
            report, seconds = run(options, "locate", faulty.model, "--evidence",
                                  *selection(case.row))
            text = read_text(faulty.file)
        hypotheses = [h for h in report.get("hypotheses", []) if h["search"] == 0]
        change = Change(text, read_text(authors_version(case.corpus, case.row).file))
        for hypothesis in hypotheses:
            if "faults" in case.row:
                place = span_of(text, hypothesis), hypothesis["kind"]
                here = Path(hypothesis["file"]).name == faulty.file.name
                hypothesis["right"] = here and ranks(text, [place], case.row)[0] == 1
            else:
                hypothesis["right"] = points_at(change, faulty.file, case.row, hypothesis)
        path.write_text(json.dumps({"case": case.row["id"], "set": case.name, "seconds": seconds,
                                    "command": first_failing(report) if hypotheses else 0,
                                    "unexplained": report.get("unexplained", [{}]),
                                    "hypotheses": hypotheses}))
    result: Row = json.loads(path.read_text())
    return result


def grade_of(judge: Judge, case: Case, report: Row, hypothesis: Row) -> str:
    if "faults" in case.row:
        fits = hypothesis["kind"] != "missing" or case.row["kind"] == "missing"
        return "same" if fits and hypothesis["right"] else "astray"
    return judge.grade(case.corpus, case.row, hypothesis["correction"]["edits"], report["command"],
                       passes=True)


def suspect_of(hypothesis: Row) -> str:
    """Equal for the hypotheses that the report shows as one suspect."""
    if hypothesis["mistake"] in ("missing-fact", "missing-fairness"):
        return "facts"
    return json.dumps([hypothesis[key] for key in ("kind", "file", "start", "end")])


def choice_of(judge: Judge, case: Case, report: Row) -> Choice:
    """The hypotheses that should win: good corrections, or else the right place without one."""
    hypotheses = report["hypotheses"]
    corrected = [h for h in hypotheses if h["right"] and "correction" in h]
    for hypothesis in corrected[:MOST_GRADED]:
        hypothesis["good"] = (hypothesis["kind"] == "assertion"
                              or grade_of(judge, case, report, hypothesis) in (*GOOD, "unjudged"))
    right = [bool(h["right"]) for h in hypotheses]
    good = [bool(h.get("good")) for h in hypotheses]
    uncorrected = [h["right"] and "correction" not in h for h in hypotheses]
    places = [suspect_of(h) for h in hypotheses]
    return Choice(case.name, case.row["id"], source_of(case.row), IMPORTANCE[case.name],
                  report["unexplained"], [h["evidence"] for h in hypotheses], places,
                  [h["group"] for h in hypotheses], right, good if any(good) else uncorrected)


def fit_weights(options: Namespace) -> Row:
    """The weights that make the right hypotheses likeliest, validated on sources left out."""
    cases = [case for case in tuning_cases(options.corpus) if options.only in case.row["id"]]
    reports = each(options, lambda row: report_on(options, row["case"]),
                   [{"case": case} for case in cases])
    judge = Judge(GRADING_SECONDS, options.cache)
    choices = [choice_of(judge, case, report) for case, report in zip(cases, reports)]
    judge.close()

    source = read_text(WEIGHTS)
    priors = {entry[2]: float(entry[3]) for entry in ENTRY.finditer(source)}
    weights = fitted(choices, priors)
    firsts = [(choice, first, report["hypotheses"]) for choice, first, report
              in zip(choices, validated(choices, priors, weights), reports) if first.members]
    outcomes = {"kOfPlace": [of_place(choice, first) for choice, first, _ in firsts],
                "kOfCorrection": [one for first in firsts if (one := of_correction(*first))]}
    if options.write:
        for name, own in outcomes.items():
            numbers = ", ".join(f"{number:.2f}" for number in coefficients_of(own))
            source = re.sub(name + r"\{.*\}", f"{name}{{{numbers}}}", source)
        WEIGHTS.write_text(ENTRY.sub(lambda e: f"{e[1]}{weights[e[2]]:.2f}}}", source))
    places, corrections = map(validated_chances, outcomes.values())

    def among(chances: list[tuple[Outcome, float]], *sets: str) -> list[tuple[Outcome, float]]:
        return [each for each in chances if each[0].choice.set in sets]

    return {"cases": len(cases), "right_by_confidence": by_fifths(among(places, *REALISTIC)),
            "good_by_merit": by_fifths(among(corrections, *REALISTIC)),
            "cross_validated": {name: summary_of(among(places, name)) for name in IMPORTANCE
                                if among(places, name)}}
