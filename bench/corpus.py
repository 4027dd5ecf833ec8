"""A folder of models, with optional label files under labels/."""

import json
import random
import re
import shutil
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from tools.alloy import Alloy, Refused

Row = dict[str, Any]
Item = TypeVar("Item")

ALLOY6_KEYWORD = re.compile(r"\b(var|steps|always|eventually|after|before|once|historically|until"
                            r"|releases|since|triggered)\b")
SPLIT = json.loads(Path(__file__).with_name("split.json").read_text(encoding="utf-8"))
GROUPS = {source: name for name, sources in SPLIT["groups"].items() for source in sources}


def read_text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def sampled(options: Namespace, items: list[Item]) -> list[Item]:
    if not options.sample or options.sample >= len(items):
        return items
    return random.Random(0).sample(items, options.sample)


def source_of(row: Row) -> str:
    """Where a case comes from, as split.json names it."""
    parts = Path(row["model"]).parts
    if "repo" in row:
        source = str(row["repo"]).replace("/", "+")
    elif parts[0] == "practical":
        source = "practicalalloy+models"
    elif parts[0] == "students":
        source = re.sub(r"[\d_].*|\.als", "", parts[1])
    elif parts[0].startswith("alloy"):
        source = "/".join(parts[:2] if parts[1] == "book" else parts[:3])
    else:
        source = parts[1]
    return GROUPS.get(source, source)


def part_of(rows: list[Row], part: str) -> list[Row]:
    """`aside` has the cases whose source split.json sets aside; `tuning` has the rest."""
    return [row for row in rows
            if part == "all" or (source_of(row) in SPLIT["aside"]) == (part == "aside")]


def read_labels(path: Path) -> list[Row]:
    return [json.loads(line) for line in read_text(path).splitlines()]


def labelled(options: Namespace, name: str) -> list[Row]:
    rows = read_labels(options.corpus / "labels" / f"{name}.jsonl")
    rows = part_of(rows, getattr(options, "part", "all"))
    return sampled(options, [row for row in rows if options.only in row.get("id", row["model"])])


def all_models(options: Namespace) -> list[str]:
    names = (str(path.relative_to(options.corpus)) for path in options.corpus.rglob("*.als"))
    return sorted(name for name in names if options.only in name)


def copy_models(source: Path, target: Path) -> list[Path]:
    copies = []
    for model in source.rglob("*.als"):
        copies.append(target / model.relative_to(source))
        copies[-1].parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(model, copies[-1])
    return copies


def respell(text: str) -> str:
    """Alloy 4's text with names that are legal in Alloy 6."""
    return re.sub(r"\bdisjoint\b", "disj", ALLOY6_KEYWORD.sub(r"\1_", text.replace("'", "_prime")))


@contextmanager
def respelled(corpus: Path) -> Iterator[Path]:
    """A copy of the corpus in which Alloy 4's names are legal in Alloy 6."""
    with TemporaryDirectory() as scratch:
        for copy in copy_models(corpus, Path(scratch)):
            copy.write_text(respell(read_text(copy)), encoding="utf-8")
        yield Path(scratch)


def load_either(alloy: Alloy, *spellings: Path) -> tuple[Path, int] | None:
    """Loads the first spelling of a model that Alloy accepts; with its number of commands."""
    for path in spellings:
        try:
            return path, len(alloy.load(path))
        except Refused:
            continue
    return None
