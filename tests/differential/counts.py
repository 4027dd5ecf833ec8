"""How many instances each tool finds for a static command when no symmetry is broken."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

from tools.alloy import Alloy, Refused

MOST = 300


def compared(alloy: Alloy, assay: Path, model: Path,
             no_overflow: bool) -> Iterator[tuple[int, int, int]]:
    """Each command that has an instance, with Alloy's count and assay's, both cut at `MOST`."""
    command = [str(assay), "check", str(model), "--format=json", "--no-symmetry-breaking",
               f"--instances={MOST}", "--jobs=1", *["--no-overflow"] * no_overflow]
    report = json.loads(subprocess.run(command, capture_output=True).stdout)
    try:
        alloy.load(model)
    except Refused:
        return
    for each in report["commands"]:
        ours = len(each.get("instances", []))
        # Verdicts are compared elsewhere.
        if ours > 0 and (theirs := alloy.count(each["index"], no_overflow, MOST)):
            yield each["index"], theirs, ours
