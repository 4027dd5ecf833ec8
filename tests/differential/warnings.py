"""The Analyzer's warnings, each of which should have one of assay's on its lines."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from tools.alloy import Alloy, Refused, Remark

from .verdicts import BATCH

# The codes of the warnings that the Analyzer has too.
SHARED = {"always-empty", "constant-comparison", "disjoint-result", "idle-closure", "idle-operand",
          "implicit-conjunction", "mixed-mutability", "unused-variable"}


def assay_lines(assay: Path, models: Sequence[Path]) -> Iterator[set[int]]:
    """For each model, the lines that such warnings are on."""
    for start in range(0, len(models), BATCH):
        # No command matches, so that the models are only read.
        command = [str(assay), "check", "--format=json", "--command=-", "--deny=warnings",
                   *map(str, models[start:start + BATCH])]
        for line in subprocess.run(command, capture_output=True, text=True).stdout.splitlines():
            report = json.loads(line)
            yield {number for entry in report["diagnostics"]
                   if entry["code"] in SHARED and entry["file"] == report["model"]
                   for number in range(entry["start"]["line"], entry["end"]["line"] + 1)}


def compared(alloy: Alloy, assay: Path,
             models: Sequence[Path]) -> Iterator[tuple[Path, Remark, bool]]:
    """Each of the Analyzer's warnings, and whether it has a counterpart."""
    for model, lines in zip(models, assay_lines(assay, models), strict=True):
        try:
            remarks = alloy.warnings(model)
        except Refused:
            continue
        for remark in remarks:
            yield model, remark, not lines.isdisjoint(range(remark.line, remark.last_line + 1))


def inline_models(corpus: Path) -> Iterator[tuple[str, str]]:
    """The students' answers, whose text is in the label files."""
    for name in ("static", "temporal", "later"):
        for line in (corpus / "labels" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines():
            row = json.loads(line)
            yield f"{name}-{row['id']}", row["model"]
