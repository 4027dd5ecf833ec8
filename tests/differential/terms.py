"""Random well-typed formulas, relations and numbers."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from .tree import ATOM, BINDER, FORMULA, NUMBER, Form, Node, fixed, joined, literal, relation_sort

Columns = tuple[str, ...]  # the top-level sig of each column
INT = "Int"
STRING = "String"


def infix(level: int, *operators: str) -> list[Form]:
    return [Form(f"{{:{level}}} {operator} {{:{level + 1}}}", level) for operator in operators]


def prefix(level: int, operand: int, *operators: str) -> list[Form]:
    return [Form(f"{operator}{{:{operand}}}", level) for operator in operators]


def comparison(*operators: str) -> list[Form]:
    return [Form(f"{{:11}} {operator} {{:11}}", 10) for operator in operators]


def call(arity: int, *names: str) -> list[Form]:
    return [Form(f"{name}[{', '.join(['{}'] * arity)}]", 20) for name in names]


CONNECTIVES = [*infix(4, "or"), *infix(5, "iff"), Form("{:7} implies {:7}", 6), *infix(7, "and")]
CONDITIONAL = Form("{:7} => {:7} else {:6}", 6)
FUTURE = prefix(9, 9, "always ", "eventually ", "after ")
PAST = prefix(9, 9, "historically ", "once ", "before ")
BINARY_TIME = [*infix(8, "until", "releases", "since", "triggered"), Form("({:4} ; {:4})")]
SET_TESTS = prefix(10, 11, "no ", "some ", "lone ", "one ")
SET_COMPARISONS = comparison("in", "=", "!=", "not in")
SET_OPERATORS = [*infix(12, "+", "-"), *infix(16, "&")]
CLOSURES = prefix(21, 21, "^", "*")
JOINS = [*infix(20, "."), Form("{1:20}[{0}]", 20)]
NUMBER_COMPARISONS = comparison("<", ">", "=<", ">=", "=", "!=", "!<", "not >=")
ARITHMETIC = [*call(2, "plus", "minus", "mul", "div", "rem"),
              *infix(12, "fun/add", "fun/sub"), *infix(13, "fun/mul")]
SHIFTS = infix(11, "<<", ">>", ">>>")
QUANTIFIERS = ("all", "some", "all", "some", "no", "one", "lone")
MULTIPLICITIES = ("", "", "one ", "lone ", "some ")


@dataclass(frozen=True)
class Name:
    text: str
    columns: Columns


@dataclass(frozen=True)
class Function:
    name: str
    parameters: tuple[Columns, ...]
    result: Columns  # empty for a predicate


@dataclass(frozen=True)
class Terms:
    """Makes terms from what is in scope at one place of a model."""

    random: random.Random
    families: tuple[str, ...]
    names: tuple[Name, ...]
    functions: tuple[Function, ...] = ()
    variables: tuple[Name, ...] = ()
    integers: bool = False
    temporal: bool = False

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, *options: tuple[float, Callable[[], Node]]) -> Node:
        weights, makers = zip(*options)
        maker: Callable[[], Node] = self.random.choices(makers, weights)[0]
        return maker()

    def different(self, columns: Columns, depth: int, count: int) -> list[Node]:
        """Operands, with a few tries at avoiding the likes of `A = A`."""
        for _ in range(4):
            nodes = [self.relation(columns, depth) for _ in range(count)]
            if len(set(map(str, nodes))) == count:
                break
        return nodes

    def apply(self, sort: str, forms: Sequence[Form], *children: Node) -> Node:
        return Node(sort, self.random.choice(forms), children, tuple(forms))

    def bind(self, columns: Columns) -> tuple[str, "Terms"]:
        name = Name(f"x{len(self.variables)}", columns)
        return name.text, replace(self, variables=(*self.variables, name))

    def some_columns(self, most: int = 3) -> Columns:
        """Mostly columns that some name has, or the last ones of those."""
        if self.chance(0.1):
            return tuple(self.random.choices(self.families, k=self.random.randint(1, min(most, 2))))
        source = self.variables if self.variables and self.chance(0.4) else self.names
        return self.random.choice(source).columns[-self.random.randint(1, most):]

    def formula(self, depth: int) -> Node:
        if depth <= 0:
            return self.atomic_formula(1)

        def operands(forms: Sequence[Form], count: int) -> Callable[[], Node]:
            return lambda: self.apply(
                FORMULA, forms, *(self.formula(depth - 1) for _ in range(count)))

        return self.pick(
            (3, lambda: self.atomic_formula(depth)),
            (3, operands(CONNECTIVES, 2)),
            (1, operands(prefix(9, 9, "not ", "!"), 1)),
            (0.3, operands([CONDITIONAL], 3)),
            (0.2, operands([Form("{{ ({}) and ({})\n  {{ {} }} }}")], 3)),
            (4 * (len(self.variables) < 4), lambda: self.quantified(depth)),
            (0.5, lambda: self.let(depth, FORMULA, lambda inner: inner.formula(depth - 1))),
            (4 * self.temporal, operands(FUTURE, 1)),
            (1.5 * self.temporal, operands(PAST, 1)),
            (2 * self.temporal, operands(BINARY_TIME, 2)))

    def atomic_formula(self, depth: int) -> Node:
        columns = self.some_columns()

        def operands(forms: Sequence[Form], count: int) -> Callable[[], Node]:
            return lambda: self.apply(FORMULA, forms, *self.different(columns, depth, count))

        return self.pick(
            (3, operands(SET_TESTS, 1)),
            (5, operands(SET_COMPARISONS, 2)),
            (0.2, operands(call(3, "disj"), 3)),
            (0.6 * (len(columns) > 1), lambda: self.apply(
                FORMULA, [Form("{:11} in {}", 10)], self.relation(columns, depth),
                self.arrows(columns, 1))),
            (7 * self.integers, lambda: self.apply(
                FORMULA, NUMBER_COMPARISONS, self.number(depth), self.number(depth - 1))),
            (2 * bool(self.returning(())), lambda: self.call((), depth)))

    def arrows(self, columns: Columns, depth: int) -> Node:
        """A product with multiplicities."""
        first = self.relation(columns[:1], depth - 1)
        if len(columns) == 1:
            return fixed("{:18}", first)
        left, right = self.random.choices(MULTIPLICITIES, k=2)
        return fixed(f"{{:18}} {left}-> {right}{{}}", first, self.arrows(columns[1:], depth))

    def declarations(self, columns: Columns, depth: int) -> tuple[Node, "Terms"]:
        """One variable a column; neighbours of one family may share their declaration."""
        inner, parts, rest = self, [], list(columns)
        while rest:
            family = rest.pop(0)
            bound = inner.relation((family,), depth if self.chance(0.4) else 0)
            names, inner = inner.bind((family,))
            if rest and rest[0] == family and self.chance(0.7):
                second, inner = inner.bind((rest.pop(0),))
                names = f"{self.random.choice(['', 'disj '])}{names}, {second}"
            parts.append(fixed(f"{names}: {{:11}}", bound))
        return joined(parts, ", "), inner

    def quantified(self, depth: int) -> Node:
        columns = self.some_columns(1)
        if self.chance(0.3):
            columns += columns if self.chance(0.6) else self.some_columns(1)
        declared, inner = self.declarations(columns, 1)
        forms = [Form(f"{word} {{}} | {{}}", BINDER) for word in QUANTIFIERS]
        return self.apply(FORMULA, forms, declared, inner.formula(depth - 1))

    def any_declaration(self) -> tuple[Node, "Terms"]:
        """A declaration that may range over sets or relations."""
        columns = self.some_columns(2)
        name, inner = self.bind(columns)
        keyword = self.random.choice([*MULTIPLICITIES, "set "]) if len(columns) == 1 else ""
        return fixed(f"{name}: {keyword}{{}}", self.arrows(columns, 1)), inner

    def let(self, depth: int, sort: str, body: Callable[["Terms"], Node]) -> Node:
        columns = self.some_columns()
        name, inner = self.bind(columns)
        return Node(sort, Form(f"let {name} = {{:11}} | {{}}", BINDER),
                    (self.relation(columns, depth - 1), body(inner)))

    def returning(self, columns: Columns) -> list[Function]:
        return [function for function in self.functions if function.result == columns]

    def call(self, columns: Columns, depth: int) -> Node:
        function = self.random.choice(self.returning(columns))
        arguments = [self.relation(parameter, depth - 1) for parameter in function.parameters]
        forms = call(len(arguments), function.name)
        if arguments and self.chance(0.3):
            forms = [Form("{:20}." + call(len(arguments) - 1, function.name)[0].template
                          .removesuffix("[]"), 20)]
        return self.apply(relation_sort(len(columns)) if columns else FORMULA, forms, *arguments)

    def leaf(self, columns: Columns) -> Node:
        sort = relation_sort(len(columns))
        variables = [name for name in self.variables if name.columns == columns]
        if variables and self.chance(0.75):
            return literal(sort, self.random.choice(variables).text)
        if columns == (INT,) and self.chance(0.6):
            return self.number(0)
        if len(columns) == 1 and columns != (INT,) and self.chance(0.04):
            return literal(sort, self.random.choice(["univ", "univ", "none"]))
        if len(columns) == 2 and columns[0] == columns[1] != INT and self.chance(0.06):
            return literal(sort, "iden")
        names = [name for name in self.names if name.columns == columns]
        if names:
            return literal(sort, self.random.choice(names).text)
        return self.product(columns, 0)

    def product(self, columns: Columns, depth: int) -> Node:
        cut = self.random.randint(1, len(columns) - 1)
        return Node(relation_sort(len(columns)), Form("{:18} -> {:17}", 17),
                    (self.relation(columns[:cut], depth), self.relation(columns[cut:], depth)))

    def joinable(self, columns: Columns) -> list[tuple[Columns, Columns]]:
        """Operand types of a join that gives `columns`, where one operand is a name's type."""
        pairs = []
        for name in (*self.names, *self.variables):
            kept = len(name.columns) - 1
            if 0 < kept <= len(columns):
                if name.columns[1:] == columns[-kept:]:
                    pairs += [(columns[:-kept] + name.columns[:1], name.columns)] * 2
                if name.columns[:-1] == columns[:kept]:
                    pairs.append((name.columns, name.columns[-1:] + columns[kept:]))
        return pairs

    def join(self, columns: Columns, depth: int) -> Node:
        left, right = self.random.choice(self.joinable(columns))
        return Node(relation_sort(len(columns)), self.random.choice(JOINS),
                    (self.relation(left, depth - 1), self.relation(right, depth - 1)))

    def comprehension(self, columns: Columns, depth: int) -> Node:
        declared, inner = self.declarations(columns, 0)
        return Node(relation_sort(len(columns)), Form("{{ {} | {} }}"),
                    (declared, inner.formula(depth - 2)))

    def relation(self, columns: Columns, depth: int) -> Node:
        if depth <= 0:
            return self.leaf(columns)
        arity, sort = len(columns), relation_sort(len(columns))

        def operands(forms: Sequence[Form], *types: Columns) -> Callable[[], Node]:
            return lambda: self.apply(sort, forms, *(self.relation(t, depth - 1) for t in types))

        return self.pick(
            (3, lambda: self.leaf(columns)),
            (6 * bool(self.joinable(columns)), lambda: self.join(columns, depth)),
            (3, lambda: self.apply(sort, SET_OPERATORS, *self.different(columns, depth - 1, 2))),
            (0.8 if arity > 1 else 0.1, operands(infix(15, "++"), columns, columns)),
            (1 * (arity > 1), lambda: self.product(columns, depth - 1)),
            (0.6 * (arity > 1), operands(infix(18, "<:"), columns[:1], columns)),
            (0.6 * (arity > 1), operands(infix(19, ":>"), columns, columns[-1:])),
            (1 * (arity == 2), operands(prefix(21, 21, "~"), columns[::-1])),
            (3 * (arity == 2 and columns[0] == columns[-1]), operands(CLOSURES, columns)),
            (0.6 * (arity < 3 and depth > 1), lambda: self.comprehension(columns, depth)),
            (0.5 * (depth > 1), lambda: Node(sort, CONDITIONAL, (
                self.formula(0), self.relation(columns, depth - 1), self.leaf(columns)))),
            (0.2, lambda: self.let(depth, sort, lambda inner: inner.relation(columns, depth - 1))),
            (3 * bool(self.returning(columns)), lambda: self.call(columns, depth)),
            (3 * (columns == (INT,)), lambda: self.number(depth)),
            (3 * self.temporal, operands([Form(f"{{:{ATOM}}}'", 21)], columns)))

    def number(self, depth: int) -> Node:
        if depth <= 0:
            variables = [name.text for name in self.variables if name.columns == (INT,)]
            if variables and self.chance(0.6):
                return literal(NUMBER, self.random.choice(variables))
            value = self.random.randint(-9, 9) if self.chance(0.1) else self.random.randint(-1, 3)
            return Node(NUMBER, Form(str(value), ATOM if value >= 0 else BINDER))

        def operands(forms: Sequence[Form], count: int) -> Callable[[], Node]:
            return lambda: self.apply(
                NUMBER, forms, *(self.number(depth - 1) for _ in range(count)))

        return self.pick(
            (1, lambda: self.number(0)),
            (4, lambda: self.count(depth)),
            (4, operands(ARITHMETIC, 2)),
            (0.7, operands(SHIFTS, 2)),
            (3 * bool(self.joinable((INT,))), lambda: self.join((INT,), depth)),
            (0.7, lambda: self.apply(NUMBER, [Form("int[{}]", 14), Form("sum[{}]", 14)],
                                     self.relation((INT,), depth - 1))),
            (0.4, lambda: Node(NUMBER, CONDITIONAL, (
                self.formula(0), self.number(depth - 1), self.number(depth - 1)))),
            (1, lambda: self.sum_over(depth)))

    def count(self, depth: int) -> Node:
        columns = self.some_columns(2)
        # Alloy takes the count of a number, such as `#3`, for that number.
        forms = [Form("#{:16} & Int", 14)] if columns == (INT,) else prefix(14, 15, "#")
        return self.apply(NUMBER, forms, self.relation(columns, depth - 1))

    def sum_over(self, depth: int) -> Node:
        declared, inner = self.declarations(self.some_columns(1), 1)
        return Node(NUMBER, Form("sum {} | {}", BINDER), (declared, inner.number(depth - 1)))
