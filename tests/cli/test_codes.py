"""The codes: their lessons, the traps that they name, and `--allow` and `--deny`."""

import json
import re
import shlex
import subprocess
import textwrap
from pathlib import Path

from tests.cli.program import ASSAY, ProgramTest

TRAPS = Path(__file__).resolve().parent.parent / "traps"
WARNED = "sig A { f: Int }\nrun { some a, b: A | a.f = 1 + 1 }\n"


class CodesTest(ProgramTest):
    def run_model(self, verb, text, *flags):
        self.save("model.als", text)
        done = subprocess.run([ASSAY, verb, "model.als", "--format=json", *flags],
                              cwd=self.folder, capture_output=True, timeout=120)
        return json.loads(done.stdout)

    def run_example(self, example):
        text = textwrap.dedent(example)
        flags = shlex.split("".join(re.findall(r"\A// with (.*)", text)))
        if flags == ["audit"]:
            return self.run_model("audit", text)
        return self.run_model("locate" if "--answer" in flags else "check", text, *flags)

    def test_each_lesson_shows_its_code_and_a_model_without_it(self):
        codes = [line.split()[0] for line in self.text("explain", status=0).splitlines()]
        self.assertIn("overflow", codes)
        for code in codes:
            lesson = self.text("explain", code, status=0)
            if code == "internal-error":
                self.assertIn("report it", lesson)
                continue
            with self.subTest(code):
                wrong, right = lesson.split("Wrong:\n")[1].split("Right:\n")
                self.assertIn(code, [d["code"] for d in self.run_example(wrong)["diagnostics"]])
                report = self.run_example(right)
                self.assertEqual((report["diagnostics"], report["status"]), ([], 0))

    def test_each_trap_gets_the_answer_in_its_first_line(self):
        traps = sorted(TRAPS.glob("*.als"))
        self.assertTrue(traps)
        for trap in traps:
            with self.subTest(trap.stem):
                test, wanted, *flags = trap.read_text().split("\n")[0].split()[2:]
                report = self.run_model("locate", trap.read_text(), *flags)
                suspects = report["suspects"]
                if test != "code":
                    kinds = [suspect["kind"] for suspect in suspects]
                    self.assertIn(wanted, kinds[:1 if test == "first" else 3])
                elif suspects:
                    self.assertEqual(suspects[0].get("code"), wanted)
                else:
                    self.assertIn(wanted, [each["code"] for each in report["diagnostics"]])

    def test_the_list_of_warnings_ends(self):
        model = "sig A {}\nfact { " + "all x: A | no A " * 100 + "}\nrun {}"
        told = self.run_model("check", model)["diagnostics"]
        self.assertLess(len(told), 100)
        self.assertIn("more warnings", told[0]["message"])

    def test_warnings_are_allowed_and_denied_and_verdicts_stay(self):
        cases: list[tuple[list[str], int, dict[str, str]]] = [
            ([], 0, {"unused-variable": "warning", "union-of-numbers": "warning"}),
            (["--allow=unused-variable"], 0, {"union-of-numbers": "warning"}),
            (["--allow=warnings"], 0, {}),
            (["--deny=overflow", "--allow=warnings"], 0, {}),
            (["--deny=warnings", "--allow=unused-variable"], 2, {"union-of-numbers": "error"}),
        ]
        for flags, status, expected in cases:
            report = self.run_model("check", WARNED, *flags)
            self.assertEqual({d["code"]: d["severity"] for d in report["diagnostics"]}, expected)
            self.assertEqual((report["status"], report["commands"][0]["verdict"]), (status, "sat"))

    def test_a_keyword_as_a_name_gets_a_note_that_changes_no_status(self):
        model = "sig Task { before, once: set Task }\nrun { some before + once }\n"
        report = self.run_model("check", model, "--deny=warnings")
        [note] = report["diagnostics"]
        self.assertEqual((report["status"], note["severity"], note["code"], note["start"]),
                         (0, "note", "old-dialect", {"line": 1, "column": 12}))
        self.assertIn("`before`, `once`", note["message"])
        self.assertEqual(self.run_model("check", model, "--dialect=4")["diagnostics"], [])
        self.assertEqual(self.run_model("check", model + "sig Task' {}")["diagnostics"], [])

    def test_a_code_that_cannot_be_meant_is_bad_usage(self):
        for arguments, complaint in [
            (["explain", "overfow"], b"did you mean `overflow`?"),
            (["check", "m.als", "--deny=nothing-like-it"], b"`assay explain` lists them"),
            (["check", "m.als", "--allow=unknown-name"], b"is not a warning"),
            (["check", "m.als", "--allow=overflow", "--deny=overflow"], b"both"),
        ]:
            self.assertIn(complaint, self.call(*arguments, status=2).stderr)

    def test_a_cure_is_in_every_format_and_a_hint_withholds_it(self):
        self.save("model.als", WARNED)
        cure = r"plus\\*\[1, 1"  # SARIF escapes a bracket
        for form in ("text", "json", "sarif"):
            arguments = ("model.als", f"--format={form}")
            self.assertRegex(self.text(*arguments, status=0), cure)
            self.assertNotRegex(self.text(*arguments, "--hint", status=0), cure)

    def test_a_model_without_commands_is_not_told_of_one(self):
        report = self.run_model("locate", "sig A {} fact { some A and no A }")
        self.assertTrue(report["commands"][0]["conflict"])
        self.assertNotIn("the command requires", json.dumps(report))

    def test_a_chain_that_breaks_early_is_not_diagnosed_as_its_last_command(self):
        report = self.run_model("fix", "sig A {} run { #A = 3 } for 2 => run { some A }")
        self.assertEqual((report["status"], report["suspects"], report["fixes"]), (1, [], []))
