"""How many failing commands get a short explanation, and what it costs."""

import statistics
from argparse import Namespace
from collections import Counter

from .accuracy import each
from .corpus import Row, labelled
from .measure import measure_assay, selection

MOST_STEPS = 8
# The name of a total, and of each figure with the field of an explanation that it counts.
WITH_INSTANCE = "counterexamples", {"stories": "steps"}
WITHOUT_INSTANCE = "without_instance", {"arguments": "steps", "near_misses": "near_misses"}


def told(options: Namespace) -> Row:
    """The explanations of `check`, and its processor time, less that of a build --beside it."""

    def judge(row: Row) -> tuple[Counter[str], float]:
        model = options.corpus / row["model"]
        run = measure_assay(options, "check", model, *selection(row))
        seconds = run.cpu_seconds
        tally: Counter[str] = Counter()
        for command in run.report.get("commands", []):
            if command["as_expected"] or command["verdict"] not in ("sat", "unsat"):
                continue
            explanation = command["explanation"]
            found = {"steps": 0 < len(explanation["steps"]) <= MOST_STEPS,
                     "near_misses": bool(explanation["near_misses"])}
            total, kinds = WITH_INSTANCE if "instance" in command else WITHOUT_INSTANCE
            tally.update([total, *(kind for kind, key in kinds.items() if found[key])])
            for kind, key in kinds.items():
                if not found[key]:
                    print(f"no {kind}\t{row['id']}\tcommand {command['index']}")
        if options.beside:
            other = Namespace(**{**vars(options), "assay": options.beside})
            seconds -= measure_assay(other, "check", model, *selection(row)).cpu_seconds
        return tally, seconds

    rows = [row for name in options.set.split(",") for row in labelled(options, name)]
    judged = each(options, judge, rows)
    total = sum((tally for tally, _ in judged), Counter[str]())
    keys = ("counterexamples", "stories", "without_instance", "arguments", "near_misses")
    times = [seconds for _, seconds in judged]
    prefix = "added" if options.beside else "total"
    return {"cases": len(rows), **{key: total[key] for key in keys},
            f"{prefix}_seconds_median": statistics.median(times),
            f"{prefix}_seconds_most": max(times)}
