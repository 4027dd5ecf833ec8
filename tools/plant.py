"""Plants a fault in each shortcut of solving, and shows that a generated test catches it.

`python3 -m tools.plant` needs the build of scripts/test, and changes neither that nor the sources.
It compiles copies of a few folders once, with every fault behind a switch, and then runs the tests
once for each. It fails if a fault goes unnoticed, or if the code has changed under one.
"""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SOURCES = Path(__file__).resolve().parent.parent / "src"
SWITCH = """\
#include <cstdlib>
#include <string_view>
inline bool isPlanted(std::string_view name) {
  static const std::string_view chosen = std::getenv("ASSAY_FAULT");
  return name == chosen;
}
"""
GTEST_FAILED = 1


@dataclass(frozen=True)
class Test:
    program: str
    name: str


# Only tests of generated commands count, since a written one sees only what its author thought of.
DECLARATIONS = Test("analyze_test", "Exhaustive.AgreesOnGeneratedDeclarations")
FORMULAS = Test("analyze_test", "Exhaustive.AgreesOnGeneratedFormulas")
PROOFS = Test("prove_test", "Generated.OwnMethodsProveExactlyWhatIsSo")


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    right: str  # an expression that stands once in the file
    wrong: str
    test: Test = FORMULAS


FAULTS = [
    Fault("packing: below siblings that overlap", "encode/bounds.cpp",
          "reduction_ == Reduction::Most && exclusive", "reduction_ == Reduction::Most",
          DECLARATIONS),
    Fault("packing: within a fixed order", "encode/bounds.cpp",
          "!fixedOrders_.contains(sig.id)", "true", DECLARATIONS),
    Fault("fixed orders: of atoms that are not interchangeable", "encode/bounds.cpp",
          "static_cast<int>(mine.owned.size()) == scope_->sigs[index(sig->id)].count", "true",
          DECLARATIONS),
    Fault("symmetry breaking: within a fixed order", "encode/bounds.cpp",
          "fixedOrders_.contains(sig->id)", "false"),
    Fault("symmetry breaking: across the ranges of siblings", "encode/bounds.cpp",
          "!cuts.contains(end)", "true", DECLARATIONS),
    Fault("symmetry breaking: after a digit has decided", "encode/symmetry.cpp",
          "circuit.both(tied, circuit.implies(own, image))", "tied"),
    Fault("pinned witnesses: one atom too few", "encode/pinning.cpp",
          "pin.reach[i]", "std::min(pin.reach[i], 2U)"),
    Fault("pinned witnesses: not compared first", "analyze/problem.cpp",
          "compared.push_back({&witness, 1})", "void()"),
    Fault("constant gates: one of several operands blamed", "sat/constants.cpp",
          "std::none_of(first + 1, operands.end(), mayFail)", "true"),
    Fault("declarations: every field taken for a function", "encode/relations.cpp",
          "isFunctional(field->declaration)", "true"),
    Fault("splitting: the first statement alone", "analyze/strategies.cpp",
          "++refuted_ == goals_.size()", "true"),
    Fault("splitting: a quantifier over the wrong connective", "encode/encode_quantifier.cpp",
          "expr.op == Op::ForAll ? Op::And : Op::Or", "Op::And"),
    Fault("splitting: an unread variable needs no value", "encode/encode_quantifier.cpp",
          "hasSize(Multiplicity::Some, matrixOf(bound))", "kTrue"),
    Fault("lemmas: `eventually` within the prefix", "encode/encode_time.cpp",
          "isDual(expr.op) == context.negated ? helpful : throughout(expr, offSite(context))",
          "throughout(expr, offSite(context))"),
    Fault("lemmas: of a prefix that does exist", "analyze/decider.cpp",
          "solver.solve({&goal, 1})", "solver.solve(Literals{goal, ~assumptions.back()})"),
    Fault("leaps: no going back for a shorter trace", "analyze/decider.cpp",
          "mayLeap_ = false", "(length_ = length, mayLeap_ = false)"),
    Fault("leaps: beyond the length that was refuted", "analyze/decider.cpp",
          "refuted + 1", "refuted + (leap_ ? 2 : 1)"),
    Fault("proofs: a value taken for constant that a step changes", "prove/pruning.cpp",
          "sift(step_, values, 1, true)", "true", PROOFS),
    Fault("proofs: a value taken for a trap that a step leaves", "prove/pruning.cpp",
          "mayLeave(open_[at])", "false", PROOFS),
    Fault("proofs: one case taken for all", "prove/cases.cpp",
          "~literalOf(*current_, first_.state(0), first_.circuit)", "kFalse", PROOFS),
]


def plant(fault: Fault, sources: Path) -> None:
    path = sources / fault.file
    text = path.read_text()
    if text.count(fault.right) != 1:
        sys.exit(f"{fault.file} does not have `{fault.right}` exactly once; adapt '{fault.name}'")
    switched = f"(isPlanted({json.dumps(fault.name)}) ? ({fault.wrong}) : ({fault.right}))"
    path.write_text(text.replace(fault.right, switched))


class FaultyBuild:
    """Objects that come first on the linker's command line hide those of the library."""

    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch

    def command_for(self, target: str) -> list[str]:
        commands = subprocess.check_output(["ninja", "-t", "commands", "-s", target],
                                           cwd=self.build, text=True)
        return [word for word in shlex.split(commands) if word not in (":", "&&")]

    def compile(self, folder: str) -> Path:
        unit, result = self.scratch / f"{folder}.cpp", self.scratch / f"{folder}.o"
        files = sorted((self.scratch / "src" / folder).glob("*.cpp"))
        unit.write_text(SWITCH + "".join(f'#include "{file}"\n' for file in files))
        command = self.command_for(f"src/CMakeFiles/assay.dir/Unity/unity_{folder}_cxx.cxx.o")
        subprocess.run([*command[:command.index("-MD")], "-O1", "-w", "-c", unit, "-o", result],
                       cwd=self.build, check=True)
        return result

    def link(self, program: str, objects: list[Path]) -> None:
        command = self.command_for(f"tests/{program}")
        at = command.index("-o")
        subprocess.run([*command[:at], *objects, "-o", self.scratch / program,
                        *command[at + 2:]], cwd=self.build, check=True)

    def status(self, test: Test, fault: str) -> int:
        return subprocess.run([self.scratch / test.program, f"--gtest_filter={test.name}"],
                              env={**os.environ, "ASSAY_FAULT": fault},
                              capture_output=True).returncode


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.plant", description=__doc__)
    parser.add_argument("names", nargs="*", default=[""],
                        help="only the faults whose names contain one of these")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    faults = [fault for fault in FAULTS if any(name in fault.name for name in options.names)]
    if not faults:
        parser.error("no fault has such a name")
    tests = {fault.test for fault in faults}
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        faulty = FaultyBuild(options.build, Path(folder))
        shutil.copytree(SOURCES, faulty.scratch / "src")
        for fault in faults:
            plant(fault, faulty.scratch / "src")
        objects = list(pool.map(faulty.compile, {fault.file.split("/")[0] for fault in faults}))
        for program in {test.program for test in tests}:
            faulty.link(program, objects)
        if any(pool.map(lambda test: faulty.status(test, ""), tests)):
            sys.exit("The tests fail although no fault is switched on.")
        missed = 0
        for fault, status in zip(faults, pool.map(lambda f: faulty.status(f.test, f.name), faults)):
            missed += status != GTEST_FAILED
            word = {0: "MISSED", GTEST_FAILED: "caught"}.get(status, "CRASHED")
            print(f"{word:8}{fault.name}", flush=True)
    print(f"{len(faults) - missed} passed, {missed} failed")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
