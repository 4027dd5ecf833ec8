"""Runs a whole process and measures it."""

import json
import os
import signal
import subprocess
import time
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from tempfile import TemporaryDirectory

from tools.alloy import jar

from .corpus import Row

GRACE_SECONDS = 5


@dataclass(frozen=True)
class Run:
    status: int | None  # None if it had to be killed
    output: str
    seconds: float
    cpu_seconds: float
    megabytes: float

    @property
    def report(self) -> Row:
        """assay's JSON for one model; empty after a crash or a hang."""
        return parse_report(self.output)

    def time(self, options: Namespace) -> float:
        return self.cpu_seconds if options.clock == "cpu" else self.seconds

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s\t{self.cpu_seconds:.3f} s CPU\t{self.megabytes:.0f} MB"


def parse_report(output: str) -> Row:
    try:
        report: Row = json.loads(output)
    except ValueError:
        return {}
    return report


def children_cpu_seconds() -> float:
    usage = getrusage(RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(command: Sequence[object], seconds: float) -> Run:
    """One at a time. A process that is killed counts as having used all of `seconds`.

    GNU time reads the peak memory, because a child of Python inherits Python's peak.
    """
    with TemporaryDirectory() as scratch:
        peak = Path(scratch, "peak")
        timed = ["time", "--quiet", "--format=%M", f"--output={peak}", *map(str, command)]
        cpu_start, start = children_cpu_seconds(), time.perf_counter()
        with subprocess.Popen(timed, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              text=True, start_new_session=True) as process:
            try:
                output, _ = process.communicate(timeout=seconds)
            except subprocess.TimeoutExpired:
                return Run(None, "", seconds, seconds, 0)
            finally:
                if process.returncode is None:
                    os.killpg(process.pid, signal.SIGKILL)
        return Run(process.returncode, output, time.perf_counter() - start,
                   children_cpu_seconds() - cpu_start, int(peak.read_text()) / 1024)


def assay_command(options: Namespace, verb: str, path: Path, *arguments: str) -> list[str]:
    return [str(options.assay), verb, str(path), "--format=json", f"--timeout={options.seconds}",
            *arguments, *options.extra]


def selection(row: Row) -> list[str]:
    """The flags that a labelled case is run with."""
    return [*(f"--command={selector}" for selector in row.get("commands", [])),
            *(f"--trust={name}" for name in row.get("trust", []))]


def measure_assay(options: Namespace, verb: str, path: Path, *arguments: str) -> Run:
    return measure(assay_command(options, verb, path, *arguments), options.seconds + GRACE_SECONDS)


def measure_alloy(options: Namespace, model: Path, selector: object = "*") -> Run:
    """`alloy exec`, writing no instances."""
    with TemporaryDirectory() as scratch:
        return measure(["java", "-Xss64m", "-jar", jar(), "exec", "--quiet", "--force",
                        "--type", "none", "--output", Path(scratch, "out"), "--command", selector,
                        "--solver", options.solver, model], options.seconds)
