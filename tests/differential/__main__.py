"""Compares assay with the Alloy Analyzer 6.2.

  random       generated models; with --shrink, each disagreement is cut down to a small model
  hierarchies  the same for deep hierarchies of sigs, with commands that fill several at once
  explanations the printed steps, conflicts and near misses of small generated models
  counts       the number of instances of the static random models, with no symmetry broken
  library      every function of the bundled util modules against Alloy's own
  language     the `expect` of each command in tests/language against Alloy's verdict
  warnings     Alloy's warnings on the generated models, the language tests and a --corpus
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from tools.alloy import QUICK_JVM, Alloy

from ..language import cases
from . import counts, explanations, library, warnings
from .compare import Disagreement, Tally, disagreements
from .generate import Case, generate
from .hierarchies import generate_hierarchy
from .known import UNMATCHED_WARNINGS, known_commands
from .shrink import shrink
from .sketches import sketch
from .tree import joined, optional
from .verdicts import REFUSED, Reference, assay_outcomes


class Comparison:
    def __init__(self, options: argparse.Namespace, alloy: Alloy, scratch: Path) -> None:
        self.options = options
        self.alloy = alloy
        self.reference = Reference(alloy)
        self.scratch = scratch
        self.tally = Tally()

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / f"{name}.als"
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path

    def seeds(self) -> Sequence[int]:
        first = self.options.first
        return self.options.seed or range(first, first + self.options.models)

    def random(self) -> None:
        self.compare([generate(seed) for seed in self.seeds()], known_commands)

    def hierarchies(self) -> None:
        self.compare([generate_hierarchy(seed) for seed in self.seeds()], lambda _: set())

    def compare(self, generated: list[Case], known: Callable[[int], set[int]]) -> None:
        for no_overflow in (False, True):
            batch = [case for case in generated if case.no_overflow == no_overflow]
            paths = [self.write(case.name, case.text) for case in batch]
            ours = assay_outcomes(self.options.assay, paths, no_overflow)
            for case, path, outcomes in zip(batch, paths, ours):
                name = case.name + " --no-overflow" * no_overflow
                theirs = self.reference.outcomes(path, no_overflow)
                found = self.tally.add(name, theirs, outcomes, known(case.seed))
                if found and self.options.shrink:
                    print(self.shrunk(case, found[0]), flush=True)

    def shrunk(self, case: Case, original: Disagreement) -> str:
        def still_fails(text: str) -> bool:
            path = self.write("candidate", text)
            [ours] = assay_outcomes(self.options.assay, [path], case.no_overflow)
            if all(outcome.verdict != original.assay.verdict for outcome in ours):
                return False
            theirs = self.reference.outcomes(path, case.no_overflow, cached=False)
            return any(found.kind == original.kind for found in disagreements(theirs, ours))

        commands = ([optional("{}", command) for command in case.commands]
                    if original.command is None else [case.commands[original.command]])
        return str(shrink(joined([case.declarations, *commands]), still_fails))

    def explanations(self) -> None:
        for seed in self.seeds():
            own = sketch(seed)
            # It fails either way: with an argument if there is no instance, or else with a story.
            commands = "".join(f"run goal for {own.scope} expect {n} " for n in (0, 1))
            model = self.write(f"sketch-{seed}", own.text() + commands)
            output = subprocess.run([self.options.assay, "check", "--format=json", model],
                                    stdout=subprocess.PIPE).stdout
            [failed] = [each for each in json.loads(output)["commands"] if not each["as_expected"]]
            for kind, text, verdict in explanations.trials(own, failed):
                self.tally.verdicts[kind] += 1
                [outcome] = self.reference.outcomes(self.write("trial", text), False)
                if outcome.verdict not in (verdict, "timeout"):
                    self.tally.fail(model.stem, f"wrong {kind}", f"{outcome}\n{text}")

    def counts(self) -> None:
        for case in map(generate, self.seeds()):
            if "steps" in case.text:
                continue
            path = self.write(case.name, case.text)
            for index, theirs, ours in counts.compared(self.alloy, self.options.assay, path,
                                                       case.no_overflow):
                self.tally.verdicts["many" if theirs == counts.MOST else "count"] += 1
                if theirs != ours:
                    self.tally.fail(case.name, "another count",
                                    f"command {index}: Alloy {theirs}, assay {ours}")

    def library(self) -> None:
        for module in library.MODULES:
            self.write(f"copy/{module.name}", library.copy_of(module))
            proof = self.write(f"{module.name}-proof", library.equivalence_model(module))
            uses = self.write(f"{module.name}-uses", library.usage_model(module))
            for no_overflow in (False, True):
                suffix = " --no-overflow" * no_overflow
                outcomes = self.reference.outcomes(proof, no_overflow, cached=False)
                self.tally.verdicts.update(outcome.verdict for outcome in outcomes)
                for function, outcome in zip(library.functions(module), outcomes):
                    if outcome.verdict != "unsat":
                        self.tally.fail(f"util/{module.name}{suffix}", "not equivalent",
                                        f"{function.name}: {outcome.verdict} {outcome.message}")
                [ours] = assay_outcomes(self.options.assay, [uses], no_overflow)
                self.tally.add(uses.stem + suffix, self.reference.outcomes(uses, no_overflow), ours)

    def language(self) -> None:
        for case in cases.load():
            outcomes = self.reference.outcomes(case.path, case.no_overflow, cached=False)
            self.tally.verdicts.update(outcome.verdict for outcome in outcomes)
            verdicts = [outcome.verdict for outcome in outcomes]
            if case.refused:
                agrees = REFUSED in verdicts or "error" in verdicts
            else:
                agrees = verdicts == case.verdicts
            if agrees == case.differs:
                self.tally.fail(case.name, "Alloy is not as the test says", str(outcomes))

    def warnings(self) -> None:
        models = [self.write(case.name, case.text) for case in map(generate, self.seeds())]
        models += [case.path for case in cases.load()]
        if corpus := self.options.corpus:
            models += sorted(corpus.rglob("*.als"))
            models += [self.write(*answer) for answer in warnings.inline_models(corpus)]
        for model, remark, matched in warnings.compared(self.alloy, self.options.assay, models):
            self.tally.verdicts["warning"] += 1
            if not matched and (model.stem, remark.line) in UNMATCHED_WARNINGS:
                self.tally.known += 1
            elif not matched:
                self.tally.fail(f"{model}:{remark.line}", "no counterpart", remark.message)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tests.differential", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="+",
                        choices=["random", "hierarchies", "explanations", "counts", "library",
                                 "language", "warnings"])
    parser.add_argument("--assay", type=Path, default=Path("build/assay"))
    parser.add_argument("--models", type=int, default=150, help="how many, of 10 commands each")
    parser.add_argument("--first", type=int, default=0, help="the first model's seed")
    parser.add_argument("--seed", type=int, action="append", help="only this model; repeatable")
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--shrink", action="store_true")
    options = parser.parse_args()
    with Alloy(QUICK_JVM) as alloy, tempfile.TemporaryDirectory() as scratch:
        comparison = Comparison(options, alloy, Path(scratch))
        for part in options.parts:
            getattr(comparison, part)()
        return comparison.tally.finish()


if __name__ == "__main__":
    sys.exit(main())
