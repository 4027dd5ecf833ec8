"""Generated Alloy text as a tree, so that it can be mutated and shrunk."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

FORMULA = "formula"
NUMBER = "number"
OPTIONAL = "optional"  # may be left out
FIXED = "fixed"

# Precedence levels, loosest first. A template asks for one in its placeholders, as in "{:5}".
BINDER = 3
ATOM = 22


class Form(NamedTuple):
    template: str
    level: int = ATOM


def relation_sort(arity: int) -> str:
    return f"relation{arity}"


@dataclass(frozen=True)
class Node:
    sort: str  # a node can stand in for any other of its sort
    form: Form
    children: tuple["Node", ...] = ()
    variants: tuple[Form, ...] = ()  # other operators that take the same children

    def __str__(self) -> str:
        return self.form.template.format(*self.children)

    def __format__(self, level: str) -> str:
        """Parenthesized only where precedence asks for it, which puts the parsers to the test."""
        return f"({self})" if level and self.form.level < int(level) else str(self)

    def walk(self, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], "Node"]]:
        """Every node with its path, parents first."""
        yield path, self
        for index, child in enumerate(self.children):
            yield from child.walk((*path, index))

    def replaced(self, path: tuple[int, ...], node: "Node") -> "Node":
        if not path:
            return node
        children = list(self.children)
        children[path[0]] = children[path[0]].replaced(path[1:], node)
        return replace(self, children=tuple(children))


def literal(sort: str, text: str) -> Node:
    return Node(sort, Form(text.replace("{", "{{").replace("}", "}}")))


def fixed(template: str, *children: Node) -> Node:
    return Node(FIXED, Form(template), children)


def optional(template: str, *children: Node) -> Node:
    return Node(OPTIONAL, Form(template), children)


def joined(nodes: list[Node], separator: str = "") -> Node:
    return fixed(separator.join("{}" for _ in nodes), *nodes)
