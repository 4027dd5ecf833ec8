"""Fails if two of the given C++ files define a type of the same name in the same namespace.

Neither the compiler nor the linker reports that, and the linker may give one the other's members.
"""

import re
import sys
from pathlib import Path

UNNAMED = re.compile(r"^namespace \{\n.*?^\}  // namespace\n", re.S | re.M)
NAMESPACE = re.compile(r"^namespace ([\w:]+)", re.M)
DEFINITION = re.compile(r"^(?:struct|class|enum class) (\w+)(?: final)?(?: : [^{;]*)? \{", re.M)


def main(paths: list[str]) -> int:
    homes: dict[str, str] = {}
    clashes = 0
    for path in paths:
        text = UNNAMED.sub("", Path(path).read_text("utf-8"))
        namespace = NAMESPACE.search(text)
        for own in DEFINITION.findall(text):
            name = f"{namespace[1]}::{own}" if namespace else own
            if homes.setdefault(name, path) != path:
                print(f"{path}: {name} is also defined in {homes[name]}")
                clashes += 1
    return int(clashes > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
