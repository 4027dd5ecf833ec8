"""`assay debug` on mistakes whose correction is known. The corrected model gives the answers."""

import random
import re
import statistics
from argparse import Namespace
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from .accuracy import each, run
from .changes import Change
from .corpus import Row, labelled, read_text
from .measure import selection
from .mistakes import GOOD, Judge, authors_version, faulty_copy, first_failing, points_at

TOKEN = re.compile(r"\w+|<=>|=>|->|!=|<=|>=|&&|\|\||\+\+|<:|:>|\S")


@dataclass
class Interview:
    report: Row = field(default_factory=dict)
    right: bool = False
    answers: list[str] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    waits: list[float] = field(default_factory=list)


def is_possible(options: Namespace, row: Row, question: str) -> bool | None:
    """In the author's corrected model; None if it cannot tell."""
    with faulty_copy(options.corpus, row) as theirs:
        theirs.file.write_text(read_text(authors_version(options.corpus, row).file), "utf-8")
        theirs.model.write_text(f"{read_text(theirs.model)}\n{question}\n", "utf-8")
        report, _ = run(options, "check", theirs.model, f"--command={question.split()[1]}")
    verdicts = [command["verdict"] for command in report.get("commands", [])]
    return {"sat": True, "unsat": False}.get(verdicts[-1] if verdicts else "")


def interview(options: Namespace, row: Row) -> Interview:
    held, chance = Interview(), random.Random(row["id"])
    with faulty_copy(options.corpus, row) as faulty, TemporaryDirectory() as scratch:
        answers = Path(scratch, "answers.als")
        while True:
            answers.write_text("".join(line + "\n" for line in held.answers), "utf-8")
            held.report, seconds = run(options, "debug", faulty.model, *selection(row),
                                       f"--answers={answers}")
            held.waits.append(seconds)
            question = held.report.get("question")
            if not question or len(held.answers) == options.questions:
                break
            possible = is_possible(options, row, question["command"])
            errs = chance.random() < options.wrong
            clause = "" if possible is None else f" expect {int(possible != errs)}"
            held.answers.append(question["command"] + clause)
            held.texts.append(question["text"])
        theirs = authors_version(options.corpus, row)
        change = Change(read_text(faulty.file), read_text(theirs.file))
        held.right = any(points_at(change, faulty.file, row, suspect)
                         for suspect in held.report.get("suspects", [])[:1])
    return held


def print_interview(row: Row, held: Interview, grade: str) -> None:
    first = [f"{s['mistake']} at line {s['start']['line']}, {s['confidence']:.0%}"
             for s in held.report.get("suspects", [])[:1]]
    fix = [repr(fix["description"][:120]) for fix in held.report.get("fixes", [])[:1]]
    print(row["id"], row["kind"], "right" if held.right else "wrong", grade, *first, *fix, sep="\t")
    for text, answer in zip(held.texts, held.answers):
        print(f"    {text}", {"t 0": "No.", "t 1": "Yes."}.get(answer[-3:], "Unanswered."))


def debug(options: Namespace) -> Row:
    """The first suspect and the first fix after a few questions."""
    rows = labelled(options, options.set)
    interviews = each(options, lambda row: interview(options, row), rows)
    judge, grades = Judge(cache=options.cache), Counter[str]()
    for row, held in zip(rows, interviews):
        fixes = held.report.get("fixes")
        grade = (judge.grade(options.corpus, row, fixes[0]["edits"], first_failing(held.report))
                 if fixes else "none")
        grades[grade] += 1
        if options.verbose or not held.right or grade not in GOOD:
            print_interview(row, held, grade)
    judge.close()
    answers = [answer for held in interviews for answer in held.answers]
    return {"cases": len(rows), "top1": sum(held.right for held in interviews),
            "good": sum(grades[grade] for grade in GOOD),
            **{grade: grades[grade] for grade in ("astray", "unjudged", "none")},
            "false_fixes": grades["false"], "mean_questions": len(answers) / max(len(rows), 1),
            "unanswered": sum(" expect " not in answer for answer in answers),
            "median_tokens": statistics.median([len(TOKEN.findall(a)) for a in answers] or [0]),
            "median_round_s": statistics.median(
                [wait for held in interviews for wait in held.waits] or [0])}
