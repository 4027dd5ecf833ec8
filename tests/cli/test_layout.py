"""Fixes, suggestions and cures keep the author's comments and line breaks."""

import random
from argparse import Namespace
from collections import Counter
from pathlib import Path

from bench.layout import fault_of, judge
from tests.cli.program import ASSAY, ProgramTest

TESTS = Path(__file__).parents[1]

REQUEST = """\
sig N {}
var sig X, Y in N {}
pred attempt {
  always some X implies   -- a request ...
    after some Y          -- ... is answered
}
check { attempt iff always (some X implies after some Y) }
"""
SCOPE = """\
sig A {}
sig B {}
run { #A = 5 } for 3 but
  2 B,  -- two servers
  4 A   -- the clients
"""


class LayoutTest(ProgramTest):
    def written(self, text: str) -> str:
        model = self.save("m.als", text)
        self.call("fix", "m.als", "--write", "--max-fixes=1", "--timeout=100", status=0)
        return str(model.read_text())

    def test_regrouping_adds_only_parentheses(self) -> None:
        self.assertEqual(self.written(REQUEST), REQUEST.replace("always some", "always (some")
                         .replace("some Y  ", "some Y)  "))

    def test_a_scope_changes_only_in_its_number(self) -> None:
        self.assertEqual(self.written(SCOPE), SCOPE.replace("4 A", "5 A"))

    def test_a_new_scope_does_not_land_in_a_comment(self) -> None:
        text = "sig A {}\nrun { #A = 4 } -- as we expect\n  expect 1\n"
        self.assertEqual(self.written(text), text.replace("4 }", "4 } for 4"))

    def test_the_property_can_fail(self) -> None:
        def deletion(line: int, column: int) -> list[dict[str, object]]:
            return [{"start": {"line": line, "column": column},
                     "end": {"line": line + 1, "column": 1}, "text": " "}]
        self.assertIn("comment", str(fault_of("a -- b\nor\nc", deletion(1, 2))))
        self.assertIn("line", str(fault_of("a -- b\nor\nc", deletion(2, 3))))

    def test_every_change_to_the_traps_and_some_mistakes(self) -> None:
        mistakes = sorted(TESTS.glob("mistakes/drafts/*/faulty.als"))
        options = Namespace(assay=Path(ASSAY), seconds=100, extra=["--max-fixes=1"])
        total: Counter[str] = Counter()
        for model in sorted(TESTS.glob("traps/*.als")) + random.Random(1).sample(mistakes, 6):
            name = str(model.relative_to(TESTS))
            total += judge(options, name, model.read_text(), self.folder, [])
        self.assertEqual((total["wrong"], total["unread"]), (0, 0))
        self.assertGreater(total["changes"], 25)
