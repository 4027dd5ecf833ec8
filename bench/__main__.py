"""Measures assay's accuracy and speed. docs/figures.md defines the figures.

The last line printed is the summary, as JSON. Arguments after `--` go to assay. The exit status
is 1 if a verdict or a fix is wrong, a recorded verdict is not reached, or a figure is below its
floor or above its ceiling.
"""

import argparse
import json
import sys
from collections.abc import Callable
from pathlib import Path

from . import (accuracy, audits, damage, dialogue, errors, explanations, layout, mistakes,
               protocols, repairs, solving, speed, versions)
from .corpus import Row


def fit(options: argparse.Namespace) -> Row:
    """The weights of the evidence, from the mistakes that are not set aside. Needs NumPy."""
    from .fitting import fit_weights
    return fit_weights(options)


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    tasks = root.add_subparsers(required=True, metavar="TASK")

    def task(function: Callable[[argparse.Namespace], Row], seconds: int, corpus: bool = True
             ) -> argparse.ArgumentParser:
        own = tasks.add_parser(function.__name__, help=function.__doc__)
        own.set_defaults(task=function)
        own.add_argument("--assay", type=Path, default=Path("build/assay"))
        own.add_argument("--seconds", type=int, default=seconds, help=f"time limit ({seconds})")
        own.add_argument("--only", default="", help="cases whose name contains this")
        if corpus:
            own.add_argument("--corpus", type=Path, required=True, help="a folder of models")
            own.add_argument("--sample", type=int, help="a fixed random sample of this size")
        return own

    verdicts, locate = task(accuracy.verdicts, 120), task(accuracy.locate, 120)
    fix, process, solve = task(accuracy.fix, 10), task(speed.process, 300), task(solving.solve, 30)
    growth, folder = task(speed.growth, 30, corpus=False), task(speed.folder, 600, corpus=False)
    mend, prove = task(repairs.mend, 10), task(protocols.prove, 120, corpus=False)
    explain, correct = task(mistakes.explain, 30), task(mistakes.correct, 10)
    fitter, hard = task(fit, 30), task(solving.hard, 30)
    debug = task(dialogue.debug, 10)
    debug.add_argument("--questions", type=int, default=5, help="the most that are answered")
    debug.add_argument("--wrong", type=float, default=0, help="the share of answers that are wrong")
    debug.add_argument("--verbose", action="store_true", help="print every dialogue")
    for own in (correct, debug):
        own.add_argument("--cache", type=Path, help="a folder for Alloy's grades")
    told = task(explanations.told, 60)
    told.add_argument("--beside", type=Path, help="a build without explanations")
    worth, spare = task(audits.worth, 10), task(audits.spare, 10)
    warned = task(audits.warned, 10)
    warned.add_argument("--beside", type=Path, required=True, help="a build without warnings")
    for own in (warned, worth):
        own.add_argument("--findings", type=Path, help="a file for all diagnostics, as JSON lines")
    task(audits.traps, 60)
    for own in (warned, worth, spare):
        own.add_argument("--folders", nargs="+", default=["alloy6", "practical", "wild"],
                         help="of the corpus")
    for own in (task(versions.versions, 20), task(versions.since, 30)):
        own.add_argument("--set", required=True, help="reads labels/SET.jsonl")
    kept = task(layout.layout, 10)
    kept.add_argument("--set", required=True, help="names of label files, with commas between")
    hard.add_argument("--beside", type=Path, required=True, help="the other build")
    students, damaged = task(errors.errors, 10), task(damage.damaged, 10)
    students.add_argument("--cache", type=Path, help="a file for Alloy's judgements")
    students.add_argument("--verb", choices=["fix", "check"], default="fix")
    damaged.add_argument("--place", choices=["declarations", "imports", "commands"], required=True)
    damaged.add_argument("--folders", nargs="+", default=["alloy6", "practical", "wild"],
                         help="of the corpus")
    for own in (explain, correct, debug, locate, students, damaged, told):
        own.add_argument("--part", choices=["all", "tuning", "aside"], default="all")
    for own in (explain, correct, debug, locate, fix, kept, students, damaged, told):
        own.add_argument("--floor", action="append", default=[], metavar="KEY=N",
                         help="fail if this figure of the summary is lower")
        own.add_argument("--ceiling", action="append", default=[], metavar="KEY=N",
                         help="fail if it is higher")
    fitter.add_argument("--cache", type=Path, required=True, help="a folder for reports and grades")
    fitter.add_argument("--write", action="store_true", help="put the weights into the source")
    for own in (verdicts, locate, fix, mend, explain, correct, debug, fitter, kept, told):
        own.add_argument("--jobs", type=int, default=1, help="models at once; 1 to quote times")
    for own in (locate, fix, mend, process, explain, correct, debug, told):
        own.add_argument("--set", required=own is not process, help="reads labels/SET.jsonl")
    for own in (process, solve, hard, growth):
        own.add_argument("--clock", choices=["wall", "cpu"], default="wall")
    for own in (process, growth):
        own.add_argument("--solver", default="minisat", help="for `alloy exec` (minisat)")
    verdicts.add_argument("--no-overflow", action="store_true")
    process.add_argument("--beside", type=Path, help="another build, for the first method")
    process.add_argument("--methods", nargs="+", choices=speed.METHODS, default=list(speed.METHODS))
    for own in (growth, prove):
        own.add_argument("--sizes", nargs="+", type=int)
    growth.add_argument("--alone", action="store_true", help="without Alloy")
    folder.add_argument("--models", type=int, default=1000)
    folder.add_argument("--verb", choices=["check", "locate"], default="locate")
    return root


def main() -> int:
    own = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    options = parser().parse_args(sys.argv[1:own])
    options.extra = sys.argv[own + 1:]
    summary = options.task(options)
    print(json.dumps(json.loads(json.dumps(summary), parse_float=lambda n: round(float(n), 3))))
    faults = any(summary.get(key) for key in ("wrong", "undecided", "false_fixes"))
    floors = dict(floor.split("=") for floor in getattr(options, "floor", []))
    faults = faults or any(summary[key] < int(least) for key, least in floors.items())
    ceilings = dict(ceiling.split("=") for ceiling in getattr(options, "ceiling", []))
    faults = faults or any(summary[key] > int(most) for key, most in ceilings.items())
    return int(faults or summary.get("cases") == 0)


if __name__ == "__main__":
    sys.exit(main())
