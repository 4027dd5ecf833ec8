"""Exchanges instances and traces with the Alloy Analyzer, both ways, for the models beside it."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from tools.alloy import QUICK_JVM, jar

HERE = Path(__file__).parent
QUIET = "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn"


def pairs(assay: str, model: Path, *flags: str) -> Any:
    done = subprocess.run([assay, model, "--format=json", *flags], capture_output=True, text=True)
    assert done.returncode == 1, done.stdout + done.stderr
    return json.loads(done.stdout)["commands"][0]["pairs"]


def expected_readings(assay: str, model: Path) -> list[list[str]]:
    """What Exchange.java should print for the model, in the order of the files' names."""
    exported = pairs(assay, model, f"--xml={model}.out")
    assert exported and all(pair["nearest"] for pair in exported)
    refutes = {"counterexample": "true", "nearest": "false"}
    if model.name == "witness.als":  # The Analyzer's evaluator cannot quantify over sets.
        refutes = dict.fromkeys(refutes, "higher-order")
    return [["true", refutes[side], str(len(pair[side]["states"])), str(pair[side]["loop"])]
            for pair in exported for side in refutes]


def main(assay: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        models = [Path(shutil.copy(model, scratch)) for model in sorted(HERE.glob("*.als"))]
        expected = [reading for model in models for reading in expected_readings(assay, model)]
        output = subprocess.check_output(
            ["java", *QUICK_JVM, QUIET, "-cp", jar(), HERE / "Exchange.java", *models], text=True)
        readings = [line.split("\t") for line in output.splitlines() if "\t" in line]
        assert [reading[1:] for reading in readings] == expected, (output, expected)
        for model in models:
            assert len(pairs(assay, model, f"--counterexample={model}.xml")) == 1
    print(f"{len(expected) + len(models)} passed, 0 failed")


if __name__ == "__main__":
    main(sys.argv[1])
