"""`1.. steps`, proofs in place of unrolling, and --aiger."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

from tests.cli.program import TEMPORAL, ProgramTest

LOCK = (Path(__file__).parents[2] / "examples/lock.als").read_text()
WITHOUT_ABC = {**os.environ, "ASSAY_ABC": "/nonexistent"}
ABC = shutil.which("berkeley-abc") or shutil.which("yosys-abc")
long_search = unittest.skipIf("ASAN_OPTIONS" in os.environ, "takes minutes under the sanitizers")

COUNTER = """\
one sig Clock { var time: Int }
pred tick { Clock.time < 62 and Clock.time' = plus[Clock.time, 1] }
pred reset { Clock.time > 40 and Clock.time' = 0 }
fact { Clock.time = 0 and always (tick or reset) }
check { always Clock.time <= 60 } for 7 Int, 1.. steps
"""
QUEUE = """\
open util/ordering[Place]
sig Place {}
var one sig Here in Place {}
pred advance { Here' = Here.next }
pred restart { Here' = first }
fact { Here = first and always (advance or restart) }
check { always Here != last } for 13 but 1.. steps
"""
COINS = """\
sig Coin {} sig Purse { var coins: set Coin }
pred pay[a, b: Purse, c: Coin] { c in a.coins and coins' = coins - a -> c + b -> c }
fact { coins in Purse one -> Coin and always (some a, b: Purse, c: Coin | pay[a, b, c]) }
check { always all c: Coin | one coins.c } for 6 but 300 steps
"""
# Only a pigeonhole argument, which no solver finishes, shows that `Full` stays empty.
HARD = """\
sig Hole { var near: lone Hole }
var sig Full in Hole {}
pred paired { near = ~near and no near & iden and Hole in Hole.near }
fact { no Full and no near and after no near and always (Full' = Full or paired) }
check { always no Full } for exactly 25 Hole, 1.. steps
"""


class UnboundedTest(ProgramTest):
    def test_the_lock_is_safe_and_under_fairness_live(self):
        self.save("m.als", LOCK)
        report = self.report("m.als", status=0, env=WITHOUT_ABC)
        self.assertEqual([(each["verdict"], each["complete"]) for each in report["commands"]],
                         [("unsat", True), ("unsat", True), ("sat", True)])
        self.assertEqual(report["diagnostics"], [])
        self.assertEqual(self.text("m.als", status=0).count("for traces of any length"), 2)

    def test_a_bounded_verdict_is_not_called_complete(self):
        self.save("m.als", LOCK.replace("1.. steps", "5 steps"))
        self.assertNotIn("complete", self.report("m.als", status=0)["commands"][0])

    def test_a_late_counterexample_is_found(self):
        self.save("m.als", COUNTER)
        self.assertIn("At step 61, `Clock.time <= 60` is false",
                      self.text("check", "m.als", status=1))

    @long_search
    def test_a_late_counterexample_is_diagnosed(self):
        self.save("m.als", QUEUE)
        first = self.report("m.als", status=1)["suspects"][0]
        self.assertEqual(first["start"]["line"], 4)

    def test_a_fix_is_proved(self):
        self.save("m.als", TEMPORAL.replace("for 2", "for 2 but 1.. steps"))
        self.call("fix", "m.als", "--write", "--timeout=100", status=0)
        self.assertTrue(self.report("check", "m.als", status=0)["commands"][0]["complete"])

    @long_search
    def test_what_only_a_long_trace_does_is_not_called_impossible(self):
        claim = "(Clock.time = 30 implies after Clock.time > 30)"
        model = COUNTER.replace("Clock.time <= 60", claim)
        for premise, codes in (("= 30 implies", []), ("= 63 implies", ["vacuous-check"])):
            self.save("m.als", model.replace("= 30 implies", premise))
            told = self.report("check", "m.als", status=0)["diagnostics"]
            self.assertEqual([each["code"] for each in told if each["severity"] != "note"], codes)

    @long_search
    def test_an_invariant_decides_a_long_bounded_check(self):
        self.save("m.als", COINS)
        self.assertTrue(self.report("check", "m.als", status=0)["commands"][0]["complete"])

    @long_search
    def test_a_timeout_ends_abc(self):
        self.save("m.als", HARD)
        self.save("abc", "#!/bin/sh\necho $$ > pid\nexec sleep 600\n").chmod(0o755)
        (self.folder / "scratch").mkdir()
        env = {**os.environ, "ASSAY_ABC": "./abc", "TMPDIR": str(self.folder / "scratch")}
        for seconds in (2, 8, 32, 100):
            self.call("check", "m.als", f"--timeout={seconds}", status=3, env=env)
            if (self.folder / "pid").exists():
                break
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.folder / "pid").read_text()), 0)
        self.assertEqual(list((self.folder / "scratch").iterdir()), [])

    def test_aiger_takes_one_command(self):
        self.save("m.als", LOCK)
        self.assertEqual(self.error("check", "m.als", "--aiger=p.aig")["code"], "bad-selection")
        self.assertIn(b"looks like a model", self.call("m.als", "--aiger=m.als", status=2).stderr)

    @unittest.skipUnless(ABC, "needs ABC")
    def test_another_checker_reads_the_export(self):
        self.save("m.als", LOCK)
        for command, answer in (("NoStarvation", "Property proved"), ("Unfair", "was asserted")):
            self.call("check", "m.als", "--command", command, "--aiger=p.aig", status=0)
            said = subprocess.check_output([str(ABC), "-q", "read p.aig; pdr"], cwd=self.folder)
            self.assertIn(answer, said.decode())
