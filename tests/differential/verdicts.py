"""Each tool's answers for model files."""

import hashlib
import json
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from tools.alloy import CACHE, Alloy, Refused

ALLOY_SECONDS = 4
ASSAY_SECONDS = 120
BATCH = 50
REFUSED = "refused"
CRASHED = "crashed"


class Outcome(NamedTuple):
    """A command's verdict. A model that is refused as a whole has one outcome, `REFUSED`."""

    verdict: str
    message: str = ""


class Reference:
    """Alloy's outcomes, kept on disk so that a second run costs only assay's time."""

    def __init__(self, alloy: Alloy) -> None:
        self._alloy = alloy
        self._folder = CACHE / "verdicts"
        self._folder.mkdir(exist_ok=True)

    def outcomes(self, model: Path, no_overflow: bool, cached: bool = True) -> list[Outcome]:
        """`cached` suits only a model that imports nothing but Alloy's own modules."""
        if not cached:
            return self._ask(model, no_overflow)
        entry = self._folder / hashlib.sha256(model.read_bytes() + bytes([no_overflow])).hexdigest()
        if not entry.exists():
            entry.write_text(json.dumps(self._ask(model, no_overflow)))
        return [Outcome(*outcome) for outcome in json.loads(entry.read_text())]

    def _ask(self, model: Path, no_overflow: bool) -> list[Outcome]:
        try:
            count = len(self._alloy.load(model))
        except Refused as refusal:
            return [Outcome(REFUSED, str(refusal))]
        answers = (self._alloy.solve(index, no_overflow, seconds=ALLOY_SECONDS)
                   for index in range(count))
        return [Outcome(answer.verdict, answer.message) for answer in answers]


def read_report(report: dict[str, Any]) -> list[Outcome]:
    errors = "; ".join(d["message"] for d in report["diagnostics"] if d["severity"] == "error")
    verdicts = [command["verdict"] for command in report.get("commands", [])] or [REFUSED]
    return [Outcome(v, "" if v in ("sat", "unsat") else errors) for v in verdicts]


def assay_outcomes(assay: Path, models: Sequence[Path], no_overflow: bool) -> list[list[Outcome]]:
    if len(models) > BATCH:
        return [outcomes for start in range(0, len(models), BATCH)
                for outcomes in assay_outcomes(assay, models[start:start + BATCH], no_overflow)]
    if not models:
        return []
    command = [str(assay), "check", "--format=json", f"--timeout={ASSAY_SECONDS}", "--jobs=1",
               *["--no-overflow"] * no_overflow, *map(str, models)]
    process = subprocess.run(command, capture_output=True, text=True)
    if 0 <= process.returncode <= 3 and len(process.stdout.splitlines()) == len(models):
        reports = {r["model"]: r for r in map(json.loads, process.stdout.splitlines())}
        return [read_report(reports[str(model)]) for model in models]
    if len(models) == 1:
        return [[Outcome(CRASHED, f"status {process.returncode}: {process.stderr[-200:]}")]]
    return [assay_outcomes(assay, [model], no_overflow)[0] for model in models]
