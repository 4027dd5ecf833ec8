"""Checks that each folder of src/ includes only folders before it: layers.py FILE..."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ("support", "source", "syntax", "model", "format", "resolve", "instance", "sat", "prove",
          "encode", "analyze", "roles", "edit", "explain", "query", "lint", "audit", "compare",
          "amend", "synthesis", "flack", "diagnose", "prose", "exchange", "driver", "report",
          "api", "lsp", "playground", "cli", "wasm")
# The order within a folder. Its own files come after all its subfolders.
INNER = {"diagnose": ("evidence", "context", "judge", "generators", "ask")}
# The solver and the prover know nothing of Alloy.
ONLY = {"sat": ("support", "sat"), "prove": ("support", "sat", "prove")}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([\w.]+)/(?:(\w+)/)?')


def violations(path: Path) -> Iterator[str]:
    folder = path.parts[1]
    if folder not in LAYERS:
        yield f"{path}: {folder} has no place among the layers"
        return
    allowed = ONLY.get(folder, LAYERS[:LAYERS.index(folder) + 1])
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        included = INCLUDE.match(line)
        if included and included[1] in (*LAYERS, "..") and included[1] not in allowed:
            yield f"{path}:{number}: {folder} may not include {included[1]}"
        inner = INNER.get(folder, ())
        if included and included[1] == folder and path.parts[2] in inner:
            if included[2] not in inner[:inner.index(path.parts[2]) + 1]:
                yield f"{path}:{number}: {path.parts[2]} may not include what comes after it"


if __name__ == "__main__":
    sys.exit("\n".join(text for name in sys.argv[1:] for text in violations(Path(name))) or 0)
