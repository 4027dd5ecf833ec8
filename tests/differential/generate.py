"""Whole random models, each determined by its seed."""

import random
from dataclasses import dataclass, replace

from .schema import Schema
from .terms import Function, Terms
from .tree import BINDER, FORMULA, Form, Node, fixed, joined, optional

COMMANDS_PER_MODEL = 10


@dataclass(frozen=True)
class Case:
    seed: int
    declarations: Node
    commands: tuple[Node, ...]
    no_overflow: bool = False

    @property
    def name(self) -> str:
        return f"seed{self.seed}"

    @property
    def text(self) -> str:
        return f"{self.declarations}{''.join(map(str, self.commands))}"


def paragraph(terms: Terms, name: str) -> tuple[Node, Function]:
    """A predicate, function or macro."""
    inner, declarations = terms, []
    for _ in range(terms.random.randint(0, 2)):
        columns = terms.some_columns(2)
        variable, inner = inner.bind(columns)
        keyword = terms.random.choice(["", "set "]) if len(columns) == 1 else ""
        declarations.append(f"{variable}: {keyword}{' -> '.join(columns)}")
    result = terms.some_columns(2) if terms.chance(0.5) else ()
    body = inner.relation(result, 2) if result else inner.formula(2)
    if declarations and terms.chance(0.2):
        head = f"let {name}[{', '.join(variable.text for variable in inner.variables)}]"
    elif result:
        keyword = "set " * (len(result) == 1)
        head = f"fun {name}[{', '.join(declarations)}]: {keyword}{' -> '.join(result)}"
    else:
        head = f"pred {name}[{', '.join(declarations)}]"
    parameters = tuple(variable.columns for variable in inner.variables)
    return optional(head + " {{ {} }}\n", body), Function(name, parameters, result)


def mutated(node: Node, generator: random.Random) -> Node:
    """`node` with one operator changed."""
    places = [(path, target) for path, target in node.walk() if len(target.variants) > 1]
    if not places:
        return node
    path, target = generator.choice(places)
    others = [form for form in target.variants if form != target.form]
    return node.replaced(path, replace(target, form=generator.choice(others)))


def chain(terms: Terms, operator: str, count: int) -> Node:
    node = terms.formula(terms.random.randint(1, 3))
    if count == 1:
        return node
    rest = chain(terms, operator, count - 1)
    return Node(FORMULA, Form(f"{{:8}} {operator} {{:7}}", 4), (node, rest))


def command_body(terms: Terms, kind: str, pinned: bool) -> Node:
    """Most single formulas are satisfiable, so several are combined to even out the verdicts."""
    operator, witness = ("and", "some") if kind == "run" else ("or", "all")
    if terms.chance(0.1):
        declared, inner = terms.any_declaration()
        return Node(FORMULA, Form(f"{witness} {{}} | {{}}", BINDER),
                    (declared, chain(inner, operator, 2)))
    if kind == "check" and terms.chance(0.4):
        formula = terms.formula(3)
        return terms.apply(FORMULA, [Form("{:6} iff {:6}", 5), Form("{:7} implies {:7}", 6)],
                           formula, mutated(formula, terms.random))
    return chain(terms, operator, 1 if pinned else terms.random.choice([1, 1, 2, 2, 3]))


def command(schema: Schema, terms: Terms, number: int) -> Node:
    kind = terms.random.choice(["run", "check"])
    if kind == "run" and terms.chance(0.1):
        # Alloy finds no functions, such as an ordering's `first`, in the bounds of parameters.
        plain = tuple(name for name in terms.names if "/" not in name.text)
        declared, inner = replace(terms, names=plain).any_declaration()
        return fixed(f"pred c{number}[{{}}] {{{{ {{}} }}}}\nrun c{number}{{}}\n",
                     declared, chain(inner, "and", 2), schema.scope())
    return fixed(kind + " {{ {} }}{}\n", command_body(terms, kind, schema.pinned), schema.scope())


def generate(seed: int) -> Case:
    schema = Schema(random.Random(seed))
    parts = [optional(line + "\n") for line in schema.imports]
    parts += [schema.sig_paragraph(sig) for sig in schema.sigs]
    parts += [optional(line + "\n") for line in schema.paragraphs]
    if schema.temporal:
        # Without anything temporal, a `steps` scope would be an error.
        parts.append(optional("fact {{ always no none }}\n"))
    terms = schema.terms()
    for number in range(schema.random.choice([0, 0, 1, 2, 3])):
        node, function = paragraph(terms, f"p{number}")
        parts.append(node)
        terms = replace(terms, functions=(*terms.functions, function))
    if not schema.pinned and schema.chance(0.2):
        parts.append(optional("fact {{ {} }}\n", terms.formula(2)))
    commands = tuple(command(schema, terms, number) for number in range(COMMANDS_PER_MODEL))
    return Case(seed, joined(parts), commands, schema.integers and schema.chance(0.4))
