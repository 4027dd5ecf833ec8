"""Models that compare each function of the bundled util modules with Alloy's of the same name.

Alloy itself proves the two equivalent within a scope, with a copy of the bundled module open beside
its own. The modules' facts and macros are covered by tests/language/library.
"""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "src" / "resolve" / "library" / "util"
RUNS_PER_FUNCTION = 2
HEADER = re.compile(r"^(pred|fun) (\w+)(?:\[(.*?)\])?", re.M)
DECLARATION = re.compile(r"([\w, ]+): ([^,]+)(?:, |$)")
# A sig with its fields and its fact, or a fact of the module.
STRUCTURE = re.compile(r"^(?:[a-z ]*\bsig |fact )[^\n]*?(?:\}\n|\{\n.*?^\}\n)", re.M | re.S)


@dataclass(frozen=True)
class Module:
    name: str
    scope: str
    argument: str = ""
    # Ties the copy's own sigs to those of Alloy's module. Without it, the copy borrows them.
    link: str = ""

    @property
    def text(self) -> str:
        return (LIBRARY / f"{self.name}.als").read_text()


@dataclass(frozen=True)
class Function:
    name: str
    is_predicate: bool
    parameters: dict[str, str]  # each with its bound

    def call(self, module: str) -> str:
        arguments = f"[{', '.join(self.parameters)}]" if self.parameters else ""
        return f"{module}/{self.name}{arguments}"

    def quantified(self, quantifier: str, body: str) -> str:
        """Over arguments of any size, since a call ignores the declared multiplicities."""
        declarations = [f"{name}: {'set ' * ('->' not in bound)}{bound}"
                        for name, bound in self.parameters.items()]
        return f"{quantifier} {', '.join(declarations)} | {body}" if declarations else body


MODULES = (
    Module("boolean", "1"),
    Module("graph", "4", "[A]"),
    Module("integer", "3 but 3 Int"),
    Module("natural", "1 but 5 Natural, 4 Int"),
    Module("ordering", "4", "[A]", link="ours/next = theirs/next"),
    Module("relation", "4"),
    Module("seqrel", "2 but 3 SeqIdx, 3 Int", "[A]"),
    Module("sequence", "2 but 2 SeqIdx, 7 Seq, 3 Int", "[A]"),
    Module("sequniv", "2 but 3 seq, 3 Int"),
    Module("ternary", "3"),
)


def copy_of(module: Module) -> str:
    """The bundled module under another name, with Alloy's module in place of its own sigs."""
    text = module.text.replace("module util/", "module copy/")
    if module.link or not STRUCTURE.search(text):
        return text
    parameter = "[elem]" if module.argument else ""
    text = re.sub(r"^(private )?open .*\n", "", STRUCTURE.sub("", text), flags=re.M)
    borrowed = f"open util/{module.name}{parameter} as theirs\n"
    order = re.search(r"open (util/ordering\[)(\w+\] as ord)", module.text)
    if order:
        borrowed += f"open {order[1]}theirs/{order[2]}\n"
    text = re.sub(r"^module .*\n", lambda line: line[0] + borrowed, text, flags=re.M)
    for _, name, _ in HEADER.findall(text):
        unqualified_call = rf"(?<![\w/])(?<!pred )(?<!fun ){name}\b(?=[][.]| }})"
        text = re.sub(unqualified_call, f"this/{name}", text)
    return text


def functions(module: Module) -> Iterator[Function]:
    for kind, name, declarations in HEADER.findall(module.text):
        parameters = {}
        for names, bound in DECLARATION.findall(declarations):
            bound = re.sub(r"\b(elem|node|univ)\b", "A", bound.removeprefix("set "))
            parameters.update({f"p_{parameter}": bound for parameter in names.split(", ")})
        yield Function(name, kind == "pred", parameters)


def equivalence_model(module: Module) -> str:
    """One check a function, in the order of `functions`. For Alloy alone."""
    # util/integer is always open, and has no other name than its own.
    theirs = "integer" if module.name == "integer" else "theirs"
    lines = [f"open util/{module.name}{module.argument} as {theirs}",
             f"open copy/{module.name}{module.argument} as ours",
             f"sig A {{}} fact {{ {module.link} }}"]
    for function in functions(module):
        same = "iff" if function.is_predicate else "="
        claim = f"{function.call('ours')} {same} {function.call(theirs)}"
        lines.append(f"check {{ {function.quantified('all', claim)} }} for {module.scope}")
    return "\n".join(lines)


def usage_model(module: Module) -> str:
    """Runs that ask each function for a result of some size, from arguments of some sizes."""
    generator = random.Random(module.name)
    lines = [f"open util/{module.name}{module.argument} as {module.name}", "sig A {}"]
    for function in functions(module):
        call = function.call(module.name)
        for _ in range(RUNS_PER_FUNCTION):
            sizes = [f"#{name} = {generator.choice([0, 1, 1, 2, 3])}"
                     for name in function.parameters]
            goal = (generator.choice([call, f"not {call}"]) if function.is_predicate
                    else f"#{call} = {generator.randint(0, 2)}")
            body = function.quantified("some", " and ".join([*sizes, goal]))
            lines.append(f"run {{ {body} }} for {module.scope}")
    return "\n".join(lines)
