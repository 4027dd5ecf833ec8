"""`assay check` beside the best solver of a running Analyzer, and beside an earlier assay."""

import random
import statistics
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from tools.alloy import Alloy, Answer

from .corpus import Row, all_models, labelled, load_either, respelled
from .families import file_system, token_ring
from .measure import Run, measure_assay

SOLVERS = ("minisat", "glucose")
DECIDED = ("sat", "unsat")
WARM_UP_ROUNDS = 5
COMMANDS_PER_MODEL = 2
# Below this, a ratio mostly compares the start of a process with a call in a running JVM.
NOTICEABLE_SECONDS = 0.1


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
            if answer.verdict == "error" or best.seconds < NOTICEABLE_SECONDS:
                return answer if best.verdict == "timeout" else best
        return best


def drawn(options: Namespace, alloy: WarmAlloy) -> Iterator[tuple[str, int]]:
    """Commands of the models in a fixed random order, chosen before anything is timed."""
    generator = random.Random(0)
    models = all_models(options)
    generator.shuffle(models)
    for model in models[:options.sample]:
        count = alloy.load(model)
        for index in sorted(generator.sample(range(count), min(count, COMMANDS_PER_MODEL))):
            yield model, index


def checked(options: Namespace, model: str, index: int) -> tuple[str, Run]:
    run = measure_assay(options, "check", options.corpus / model, f"--command={index}")
    return next((each["verdict"] for each in run.report.get("commands", [])), "nothing"), run


class Tally:
    """A side that does not decide counts at the limit; if neither does, there is no ratio."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.counts = dict.fromkeys(("cases", "other_decides", "assay_decides", "wrong"), 0)
        self.times: list[tuple[float, float]] = []

    def add(self, theirs: tuple[str, float], ours: tuple[str, float]) -> None:
        self.counts["cases"] += 1
        self.counts["other_decides"] += theirs[0] in DECIDED
        self.counts["assay_decides"] += ours[0] in DECIDED
        self.counts["wrong"] += {theirs[0], ours[0]} == set(DECIDED)
        if theirs[0] in DECIDED or ours[0] in DECIDED:
            other, own = (seconds if verdict in DECIDED else self.limit
                          for verdict, seconds in (theirs, ours))
            self.times.append((other, own))

    def ratios(self, least_seconds: float = 0) -> Row:
        ratios = [other / own for other, own in self.times if max(other, own) > least_seconds]
        return {"compared": len(ratios), "least_ratio": min(ratios, default=None),
                "geometric_mean_ratio": statistics.geometric_mean(ratios) if ratios else None}


def solve(options: Namespace) -> Row:
    """`assay check`, as a whole process, against a warm Alloy on commands drawn at random."""
    tally = Tally(options.seconds)
    with respelled(options.corpus) as copy, Alloy() as process:
        alloy = WarmAlloy(options, process, copy)
        for model, index in drawn(options, alloy):
            theirs = alloy.best(model, index)
            if theirs.verdict == "error":
                continue
            alloy_time = theirs.cpu_seconds if options.clock == "cpu" else theirs.seconds
            verdict, run = checked(options, model, index)
            print(model, index, f"Alloy: {theirs.verdict}\t{alloy_time:.3f} s",
                  f"assay: {verdict}\t{run}", sep="\t", flush=True)
            tally.add((theirs.verdict, alloy_time), (verdict, run.time(options)))
    return {**tally.counts, "all": tally.ratios(), "noticeable": tally.ratios(NOTICEABLE_SECONDS)}


def hard(options: Namespace) -> Row:
    """`assay check` against another build of assay, on the commands of labels/hard.jsonl."""
    tally = Tally(options.seconds)
    earlier = Namespace(**{**vars(options), "assay": options.beside})
    for row in labelled(options, "hard"):
        sides = [checked(side, row["model"], row["index"]) for side in (earlier, options)]
        print(row["model"], row["index"], *(f"{verdict}\t{run}" for verdict, run in sides),
              sep="\t", flush=True)
        theirs, ours = ((verdict, run.time(options)) for verdict, run in sides)
        tally.add(theirs, ours)
    return {**tally.counts, **tally.ratios()}
