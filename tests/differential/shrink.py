"""Makes a model smaller for as long as it keeps showing a disagreement."""

from collections.abc import Callable, Iterator

from .tree import FIXED, FORMULA, NUMBER, OPTIONAL, Node, fixed, literal


def simpler(node: Node) -> Iterator[Node]:
    """What might replace `node`, smallest first."""
    if node.sort == OPTIONAL:
        yield fixed("")
    elif node.sort != FIXED:
        constants = {FORMULA: ["{}", "!{}"], NUMBER: ["0", "1"]}.get(node.sort, [])
        yield from (literal(node.sort, text) for text in constants)
        parts = (part for path, part in node.walk() if path and part.sort == node.sort)
        yield from sorted(parts, key=lambda part: len(str(part)))


def shrink(model: Node, still_fails: Callable[[str], bool]) -> Node:
    tried = {str(model)}

    def reduced(path: tuple[int, ...], node: Node) -> Node | None:
        for replacement in simpler(node):
            candidate = model.replaced(path, replacement)
            text = str(candidate)
            if len(str(replacement)) < len(str(node)) and text not in tried:
                tried.add(text)
                if still_fails(text):
                    return candidate
        return None

    progress = True
    while progress:
        progress, position = False, 0
        while position < len(places := list(model.walk())):
            if smaller := reduced(*places[position]):
                model, progress = smaller, True
            else:
                position += 1
    return model
