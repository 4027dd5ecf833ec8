"""Two versions of a model: `assay diff`, `--since` and `--template`."""

import shutil
import subprocess
import unittest

from tests.cli.program import BROKEN, CORRECT, ENDLESS, FAULTY, TEMPORAL, ProgramTest

GRADED = """\
sig Student { tutor: lone Student }
fun tutors: set Student { Student.tutor }
pred reference { no iden & ^tutor }
let shortcut = { no iden & ^tutor }
pred attempt { %s }
check Correct { attempt iff reference }
"""


class DiffTest(ProgramTest):
    def diff(self, old, new, *flags, status=1):
        self.save("old.als", old)
        self.save("new.als", new)
        return self.report("diff", "old.als", "new.als", *flags, status=status)

    def changes(self, old, new):
        return {each["name"] or each["kind"]: each["change"]
                for each in self.diff(old, new)["differences"]}

    def test_a_stricter_fact_comes_with_an_instance_and_the_statement_that_it_breaks(self):
        [facts] = self.diff(FAULTY, CORRECT)["differences"]
        [scenario] = facts["scenarios"]
        self.assertEqual((facts["change"], scenario["version"]), ("stricter", "old"))
        self.assertEqual((scenario["statement"]["file"], scenario["statement"]["start"]["line"]),
                         ("new.als", 3))
        self.assertEqual(len(scenario["instance"]["states"][0]["link"]), 2)
        self.assertEqual(self.changes(CORRECT, FAULTY), {"facts": "looser"})

    def test_other_words_order_and_names_of_variables_are_no_difference(self):
        old = CORRECT + "check { lone Node }\ncheck { some Node }\n"
        new = ("check { some Node }\ncheck { lone Node }\npred unused { no link }\n" +
               CORRECT.replace("all n: Node | n not in n.^link", "no iden & ^link"))
        report = self.diff(old, new, status=0)
        self.assertEqual(report["differences"], [])
        self.assertIn(("unused", "added"), [(e["name"], e["change"]) for e in report["others"]])

    def test_predicates_functions_and_assertions_are_compared_on_their_own(self):
        model = ("sig A { f, g: set A }\npred p[a: A] { %s }\npred q { some a: A | p[a] }\n"
                 "fun h[a: A]: set A { %s }\nassert X { %s }")
        self.assertEqual(
            self.changes(model % ("some a.f", "a.f", "no f"),
                         model % ("one a.f", "a.f + a.g", "no g")),
            {"p": "stricter", "q": "stricter", "h": "looser", "X": "different"})

    def test_a_guard_that_is_dropped_is_found_in_a_trace(self):
        guarded = TEMPORAL.replace("k not in Held and", "no Held and")
        [facts, take] = self.diff(guarded, TEMPORAL)["differences"]
        self.assertEqual((facts["change"], take["change"]), ("looser", "looser"))
        self.assertIn("at step 1", facts["scenarios"][0]["text"])
        self.assertIn("`no Held` is false", facts["scenarios"][0]["text"])

    def test_declarations_count_as_facts(self):
        for old, new, change in [
            ("sig A { f: one A }", "sig A { f: lone A }", "looser"),
            ("sig A { var f: set A }", "sig A { f: set A }", "stricter"),
            ("sig A {} sig B, C extends A {}", "sig A {} sig B, C in A {}", "looser"),
            ("sig A {} sig B extends A {}", "abstract sig A {} sig B extends A {}", "stricter"),
            ("sig A {} sig B extends A { f: set A }", "sig A { f: set A } sig B extends A {}",
             "looser"),
            ("sig A {} sig B extends A {}", "sig A {} sig B {}", "different"),
        ]:
            self.assertEqual(self.changes(old, new), {"facts": change}, new)

    def test_orderings_are_matched_by_what_they_order(self):
        old = ("open util/ordering[T]\nsig T { v: set T }\n"
               "fact { all t: T - last | t.v in t.next.v }")
        new = ("open util/ordering[T] as o\nsig T { v: set T }\n"
               "fact { all t: T - first | t.prev.v %s t.v }")
        self.diff(old, new % "in", status=0)
        self.assertEqual(self.changes(old, new % "="), {"facts": "stricter"})
        self.assertEqual(self.changes("sig T { v: set T }", old)["T"], "added")

    def test_a_fact_about_a_new_field_is_not_claimed_to_be_harmless(self):
        report = self.diff("sig A {}", "sig A { f: one A }\nfact { no f }")
        self.assertEqual([(e["name"], e["change"]) for e in report["differences"]],
                         [("f", "added")])
        self.assertEqual([e["change"] for e in report["others"]], ["undecided"])

    def test_a_difference_beyond_the_scope_needs_a_larger_one(self):
        old, new = "sig A {}", "sig A {} fact { #A < 5 }"
        self.diff(old, new, status=0)
        self.diff(old, new, "--scope=5")

    def test_errors_and_time_limits_have_their_statuses(self):
        self.assertEqual(self.diff(BROKEN, CORRECT, status=2)["diagnostics"][0]["file"], "old.als")
        self.diff(CORRECT, CORRECT, "--command=Nothing", status=2)
        self.call("diff", "missing.als", "new.als", status=2)
        hard = ENDLESS.replace("run Endless {", "pred p {").replace("\n} for", "} run {} for")
        self.diff(hard, hard.replace("near = ~near", "near = ~near and no Hole"), "--command=1",
                  "--timeout=0.3", status=3)

    @unittest.skipUnless(shutil.which("git"), "needs git")
    def test_the_old_version_and_its_modules_come_from_git(self):
        self.save("models/base.als", "sig A { f: set A }\nfact { no f & iden }")
        self.save("models/m.als", "open base\nrun {}")
        for arguments in (["init"], ["add", "."],
                          ["-c", "user.name=n", "-c", "user.email=n@example.org",
                           "-c", "commit.gpgsign=false", "commit", "-m", "First"]):
            subprocess.run(["git", *arguments], cwd=self.folder, check=True, capture_output=True)
        self.call("diff", "HEAD", "models/m.als", status=0)
        self.save("models/base.als", "sig A { f: set A }")
        for old in ("HEAD", "HEAD:models/m.als"):
            self.assertIn("HEAD:models/base.als:2",
                          self.text("diff", old, "models/m.als", status=1))
        self.assertIn("git cannot read", self.text("diff", "nowhere", "models/m.als", status=2))


class SinceTest(ProgramTest):
    OLD = """\
sig Room {}
sig Guest { room: lone Room, friend: set Guest }
fact Private { all disj a, b: Guest | no a.room & b.room }
fact { friend = ~friend }
check Fits { #room <= #Room }
"""

    def locate(self, new, *flags):
        self.save("old.als", self.OLD)
        self.save("new.als", new)
        return self.report("locate", "new.als", "--since=old.als", *flags, status=1)

    def test_of_several_changes_the_one_that_broke_the_command_is_named_and_leads(self):
        report = self.locate(self.OLD.replace("no a.room &", "lone a.room &")
                             .replace("= ~friend", "in ~friend") + "run { some friend }")
        self.assertEqual([edit["text"] for edit in report["commands"][0]["reversal"]["edits"]],
                         ["no"])
        self.assertEqual(report["suspects"][0]["start"]["line"], 3)
        self.assertIn("back to `no`", report["suspects"][0]["fix"]["description"])

    def test_a_fact_that_was_removed_is_missed(self):
        report = self.locate(self.OLD.replace(self.OLD.split("\n")[2], ""))
        self.assertIn("restore `fact Private", report["commands"][0]["reversal"]["description"])
        self.assertEqual(report["suspects"][0]["kind"], "missing")

    def test_no_change_is_named_for_a_command_that_never_passed(self):
        report = self.locate(self.OLD.replace("= ~friend", "in ~friend") + "check { no friend }")
        self.assertNotIn("reversal", report["commands"][1])

    def test_a_hint_withholds_the_old_text(self):
        report = self.locate(self.OLD.replace("no a.room &", "lone a.room &"), "--hint")
        self.assertNotIn("back to", str(report))

    def test_an_old_version_with_errors_is_an_error(self):
        self.save("old.als", BROKEN)
        self.save("new.als", FAULTY)
        self.assertIn("old version", self.error("new.als", "--since=old.als")["message"])


class TemplateTest(ProgramTest):
    def grade(self, submission, *flags, status):
        self.save("handout.als", GRADED % "")
        self.save("m.als", submission)
        report = self.report("check", "m.als", "--template=handout.als", "--suspect=attempt",
                             *flags, status=status)
        return [(each["start"]["line"], each["start"]["column"]) for each in report["diagnostics"]
                if each["code"] == "template-mismatch"]

    def test_an_own_answer_is_graded_whatever_its_layout(self):
        self.grade("-- by me\n" + GRADED.replace(" { ", "\n{ ")
                   % "all s: Student { s !in s.^tutor }",
                   status=0)
        self.grade(GRADED % "no iden & tutor", status=1)

    def test_a_change_outside_the_answer_is_refused_at_its_place(self):
        for submission, place in [
            (GRADED % "" + "fact { no Student }", (7, 1)),
            (GRADED % "} fact { no Student", (5, 18)),
            ((GRADED % "").replace("lone Student", "one Student"), (1, 22)),
            ((GRADED % "").replace("iff reference }", "iff reference } for 0"), (6, 41)),
        ]:
            self.assertEqual(self.grade(submission, status=2), [place])

    def test_a_use_of_what_is_trusted_is_refused_at_its_place(self):
        self.assertEqual(self.grade(GRADED % "no none and reference", status=2), [(5, 28)])
        self.assertEqual(len(self.grade(GRADED % "shortcut", status=2)), 1)

    def test_with_trust_the_other_functions_may_be_used(self):
        answer = GRADED % "all s: tutors | s not in s.^tutor"
        self.grade(answer, status=2)
        self.grade(answer, "--trust=reference", status=0)
        self.grade(GRADED % "reference", "--trust=reference", status=2)

    def test_it_needs_the_paragraphs_to_be_named_and_a_handout(self):
        self.save("m.als", GRADED % "")
        self.assertIn(b"--suspect", self.call("m.als", "--template=m.als", status=2).stderr)
        self.assertIn("handout",
                      self.error("m.als", "--template=no.als", "--suspect=attempt")["message"])
