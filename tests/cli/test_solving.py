"""What the solver promises beyond a verdict: the double check, and one output on any threads."""

from tests.cli.program import CORRECT, FAULTY, TEMPORAL, ProgramTest

# Easy with symmetries broken, and endless without.
PIGEONS = """\
sig Hole {}
sig Pigeon { home: disj one Hole }
run Crowded {} for exactly 20 Pigeon, 19 Hole expect 0
check Trivial { Pigeon.home in Hole }
"""

# One for each use of a second thread: a rival strategy, small scopes, and commands side by side.
RACES = {
    "puzzle": """\
sig N { e: set N }
run NoTriangle {
  e = ~e and no iden & e and no e.e & e
  all n: N | #n.e = 5 and N in n + n.e + n.e.e
} for exactly 22 N, 5 Int
""",
    "generous": """\
sig N { link: lone N }
check Ends { some N implies some n: N | no n.link } for 12
""",
    "several": FAULTY + "check { lone link } for 4\nrun { #link = 2 } for 5\n",
    "temporal": TEMPORAL.replace("for 2", "for 8"),
}


class DoubleCheck(ProgramTest):
    def test_only_commands_without_an_instance_are_marked(self):
        self.save("m.als", CORRECT)
        check, run = self.report("check", "m.als", "--double-check", status=0)["commands"]
        self.assertIs(check["confirmed"], True)
        self.assertNotIn("confirmed", run)
        self.assertIn("within the scope; double-checked",
                      self.text("m.als", "--double-check", status=0))
        self.assertNotIn("confirmed", self.report("m.als", status=0)["commands"][0])

    def test_one_that_does_not_finish_is_undecided_and_spares_the_others(self):
        self.save("m.als", PIGEONS)
        report = self.report("check", "m.als", "--double-check", "--timeout=4", "--jobs=1",
                             status=3)
        self.assertEqual([(each["verdict"], each["confirmed"]) for each in report["commands"]],
                         [("unsat", False), ("unsat", True)])
        self.assertEqual(report["ending"], "timeout")


class Threads(ProgramTest):
    def test_output_of_one_model_does_not_depend_on_jobs(self):
        for name, model in RACES.items():
            self.save("m.als", model)
            status = 0 if name == "puzzle" else 1
            for verb in ("check", "locate")[:1 + status]:
                one, many = (self.report(verb, "m.als", "--jobs", jobs, status=status)
                             for jobs in "14")
                self.assertEqual(one, many, name)
