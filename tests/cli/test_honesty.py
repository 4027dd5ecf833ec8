"""Models on which a diagnosis is tempted to be surer than it should, or to offer nonsense."""

import re
from pathlib import Path

from tests.cli.program import ProgramTest

FAULTS = Path(__file__).resolve().parent.parent / "faults"


class Honesty(ProgramTest):
    def fix(self, name, *flags):
        return self.report("fix", FAULTS / f"{name}.als", "--timeout=100", *flags, status=1)

    def offers(self, report):
        """Every fix and everything to try."""
        tries = [each["suggestion"] for each in report["suspects"] if "suggestion" in each]
        return report["fixes"] + tries

    def lines_edited(self, report):
        return {edit["start"]["line"] for each in self.offers(report) for edit in each["edits"]}

    def test_only_the_user_can_rule_out_the_rivals_of_a_specified_function(self):
        self.assertEqual(self.fix("specified")["suspects"][0]["mistake"], "missing-fact")
        self.assertEqual(self.lines_edited(self.fix("specified", "--suspect=partner")), {4})

    def test_two_spellings_of_one_correction_add_up(self):
        report = self.fix("one-fix-twice", "--evidence")
        groups = [each["group"] for each in report["hypotheses"]
                  if re.search("disj a, b|from != to",
                               each.get("correction", {}).get("description", ""))]
        self.assertEqual(groups, groups[:1] * 2)
        self.assertEqual(self.lines_edited(report), {14})
        self.assertGreater(report["suspects"][0]["confidence"], 0.5)

    def test_what_the_assertion_calls_is_not_weakened(self):
        report = self.fix("and-or")
        self.assertEqual(report["suspects"][0]["start"]["line"], 11)
        self.assertLessEqual(self.lines_edited(report), {11})

    def test_neither_side_of_a_comparison_specifies_the_other(self):
        self.assertEqual(self.fix("both-sides/migrate")["fixes"], [])

    def test_a_trusted_assertion_is_no_suspect(self):
        suspects = self.fix("trusted-assertion", "--trust=OnlyDone")["suspects"]
        self.assertEqual(suspects[0]["start"]["line"], 5)
        self.assertNotIn("assertion", [each["kind"] for each in suspects])

    def test_a_warning_outranks_a_guess(self):
        for name, code in (("warning-not-first", "always-empty"),
                           ("int-union", "union-of-numbers")):
            report = self.fix(name)
            self.assertEqual((report["suspects"][0].get("code"), report["fixes"]), (code, []))

    def test_an_equality_with_a_closure_is_not_taken_for_a_misreading(self):
        self.save("m.als", """sig Room { door: set Room }
            one sig Hall extends Room {}
            fact { Room = Hall.*door }
            fact { no door }
            run { #Room > 1 }""")
        codes = [each["code"] for each in self.report("check", "m.als", status=1)["diagnostics"]]
        self.assertNotIn("equals-whole-sig", codes)

    def test_odd_text_counts_for_less_where_it_recurs(self):
        def oddity(copies):
            self.save("m.als", "sig A { f: set A }\ncheck { no f }\n"
                      + "fact { all a: A | a = a }\n" * copies)
            hypotheses = self.report("locate", "m.als", "--evidence", status=1)["hypotheses"]
            return max(each["evidence"].get("oddity", 0) for each in hypotheses)

        self.assertGreater(oddity(1), 2 * oddity(3))

    def test_nothing_to_try_leaves_the_model_without_an_instance(self):
        text = (FAULTS / "try-inconsistent.als").read_text()
        offers = self.offers(self.fix("try-inconsistent"))
        self.assertTrue(offers)
        for offer in offers:
            lines = text.splitlines(keepends=True)
            for edit in reversed(offer["edits"]):
                start, end = edit["start"], edit["end"]
                lines[start["line"] - 1:end["line"]] = [
                    lines[start["line"] - 1][:start["column"] - 1] + edit["text"]
                    + lines[end["line"] - 1][end["column"] - 1:]]
            self.save("m.als", "".join(lines))
            self.call("check", "m.als", "--run=some Statement and some User", status=0)

    def test_no_fix_is_better_than_an_absurd_one(self):
        self.assertEqual(self.fix("advisor")["fixes"], [])
        self.assertLessEqual(self.lines_edited(self.fix("stale-votes")), {12})

    def test_each_command_has_suspects_of_its_own(self):
        failing = [each for each in self.fix("two-causes")["commands"] if not each["as_expected"]]
        firsts = [each["suspects"][0] for each in failing]
        self.assertEqual(["`start`" in each["reason"] for each in firsts], [True, True, False])
        self.assertEqual(firsts[-1]["text"], "room: lone Room")

    def test_a_fix_says_which_unselected_commands_it_breaks(self):
        self.save("m.als", "sig N { to: lone N }\nfact { all n: N | n not in n.to }\n"
                           "check Acyclic { no iden & ^to }\nrun Ring { some iden & ^to }\n")
        first = self.report("fix", "m.als", "--command=Acyclic", status=1)["fixes"][0]
        self.assertEqual(first["breaks"], ["Ring"])
