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


def read_text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def sampled(options: Namespace, items: list[Item]) -> list[Item]:
    if not options.sample or options.sample >= len(items):
        return items
    return random.Random(0).sample(items, options.sample)


def labelled(options: Namespace, name: str) -> list[Row]:
    lines = read_text(options.corpus / "labels" / f"{name}.jsonl").splitlines()
    rows = [json.loads(line) for line in lines]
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
