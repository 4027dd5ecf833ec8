"""Finds the language tests and reads what each expects."""

import re
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*|--[^\n]*", re.S)


@dataclass(frozen=True)
class Case:
    path: Path
    name: str
    no_overflow: bool
    refused: bool
    differs: bool
    verdicts: list[str]
    error_lines: set[int]


def read(path: Path) -> Case:
    name = path.relative_to(FOLDER)
    text = path.read_text(encoding="utf-8")
    marks = re.findall(r"\bexpect ([01])\b", COMMENT.sub("", text))
    error_lines = {number for number, line in enumerate(text.split("\n"), 1)
                   if line.endswith("// error")}
    return Case(path, str(name), "no-overflow" in name.parts, "refused" in name.parts,
                "differs" in name.parts, [("unsat", "sat")[int(mark)] for mark in marks],
                error_lines)


def load() -> list[Case]:
    paths = sorted(FOLDER.rglob("*.als"))
    return [read(path) for path in paths if "modules" not in path.relative_to(FOLDER).parts]
