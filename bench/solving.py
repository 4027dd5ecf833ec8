"""`assay check`, as a whole process, against the better of two solvers in a running Analyzer."""

import json
import statistics
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from tools.alloy import Alloy, Answer

from .corpus import Row, all_models, load_either, read_text, respelled, sampled
from .families import file_system, token_ring
from .measure import measure_assay

SOLVERS = ("minisat", "glucose")
DECIDED = ("sat", "unsat")
WARM_UP_ROUNDS = 5


class WarmAlloy:
    """Times commands, and exercises each new JVM first so that none is timed cold."""

    def __init__(self, options: Namespace, alloy: Alloy, copy: Path) -> None:
        self.options = options
        self.alloy = alloy
        self.copy = copy
        self.warm = False

    def load(self, model: str) -> int:
        """The number of commands; none if Alloy refuses the model."""
        loaded = load_either(self.alloy, self.options.corpus / model, self.copy / model)
        return loaded[1] if loaded else 0

    def warm_up(self) -> None:
        exercise = self.copy / "warm-up.als"
        for text in (file_system(6), token_ring(4)) * WARM_UP_ROUNDS:
            exercise.write_text(text)
            self.alloy.load(exercise)
            self.alloy.solve(0)
        self.warm = True

    def best(self, model: str, index: int) -> Answer:
        """A later solver gets only the time that an earlier one needed."""
        best = Answer("timeout", self.options.seconds, self.options.seconds)
        for solver in SOLVERS:
            if not self.warm:
                self.warm_up()
            if not self.load(model):
                return Answer("error")
            answer = self.alloy.solve(index, solver=solver, seconds=best.seconds)
            self.warm = answer.verdict != "timeout"
            if answer.verdict in DECIDED and answer.seconds < best.seconds:
                best = answer
            if answer.verdict == "error" or best.seconds < self.options.slower_than:
                return answer if best.verdict == "timeout" else best
        return best


def commands(options: Namespace, alloy: WarmAlloy) -> list[tuple[str, int]]:
    if options.commands:
        rows = [line.split("\t") for line in read_text(options.commands).splitlines()]
        return [(row[0], int(row[1])) for row in rows
                if len(row) > 1 and row[1].isdigit() and options.only in row[0]]
    return [(model, index) for model in all_models(options) for index in range(alloy.load(model))]


def alloy_answers(options: Namespace) -> Iterator[tuple[str, int, Answer]]:
    kept = {}
    if options.keep and options.keep.exists():
        kept = {tuple(row["key"]): Answer(**row["answer"])
                for row in map(json.loads, read_text(options.keep).splitlines())}
    with respelled(options.corpus) as copy, Alloy() as process:
        alloy = WarmAlloy(options, process, copy)
        for model, index in sampled(options, commands(options, alloy)):
            key = (model, index, options.seconds)
            if key not in kept:
                kept[key] = alloy.best(model, index)
                if options.keep:
                    with options.keep.open("a") as file:
                        print(json.dumps({"key": key, "answer": asdict(kept[key])}), file=file)
            yield model, index, kept[key]


def solve(options: Namespace) -> Row:
    """`assay check` on the commands that take a warm Alloy long, or that it does not decide."""
    ratios = []
    tally = dict.fromkeys(("cases", "alloy_decides", "assay_decides", "wrong"), 0)
    for model, index, theirs in alloy_answers(options):
        alloy_time = theirs.cpu_seconds if options.clock == "cpu" else theirs.seconds
        if theirs.verdict == "error" or alloy_time < options.slower_than:
            continue
        run = measure_assay(options, "check", options.corpus / model, f"--command={index}")
        verdict = next((c["verdict"] for c in run.report.get("commands", [])), "nothing")
        print(model, index, f"Alloy: {theirs.verdict}\t{alloy_time:.3f} s",
              f"assay: {verdict}\t{run}", sep="\t")
        tally["cases"] += 1
        tally["alloy_decides"] += theirs.verdict in DECIDED
        tally["assay_decides"] += verdict in DECIDED
        tally["wrong"] += {verdict, theirs.verdict} == set(DECIDED)
        # A side that does not decide counts at the limit; if neither does, there is no ratio.
        if verdict in DECIDED or theirs.verdict in DECIDED:
            assay_time = run.time(options) if verdict in DECIDED else options.seconds
            ratios.append(alloy_time / assay_time)
    return {**tally, "geometric_mean_ratio": statistics.geometric_mean(ratios) if ratios else None,
            "least_ratio": min(ratios, default=None),
            "over_twice_as_slow": sum(ratio < 0.5 for ratio in ratios)}
