"""`assay debug`: questions in JSON and on a terminal, answers, and directives in comments."""

import os
import pty
import select
import signal
import subprocess
from pathlib import Path

from tests.cli.program import ASSAY, CORRECT, ProgramTest

EXAMPLES = Path(__file__).resolve().parent.parent.parent / "examples"
TEAMS = (EXAMPLES / "teams.als").read_text()
PROMPT = "[q]uit: "
GUESS = """\
sig Book {}
sig Shelf { holds: set Book }
fact { all disj s, t: Shelf | no s.holds & t.holds }
assert Shelved { all b: Book | one holds.b }
check Shelved
"""
RELAY = """\
sig Runner { hands: one Runner }
var sig Ran in Runner {}
pred pass[r: Runner] { r not in Ran and Ran' = Ran + r }
fact { no Ran and always (Ran' = Ran or some r: Runner | pass[r]) }
assert Handed { always Ran in Runner.hands }
check Handed for 3 but 4 steps
"""
BIN = """\
sig File {}
var sig Binned in File {}
pred bin[f: File] { f not in Binned and Binned' = f }
fact { no Binned and always (Binned' = Binned or some f: File | bin[f]) }
check Stays { always Binned in Binned' } for 3 but 4 steps
"""
UNDO = """\
sig Item {}
sig Bag { items: set Item }
pred put[a, b: Bag, i: Item] { b.items = a.items + i }
pred take[a, b: Bag, i: Item] { b.items = a.items - i }
assert Undoes {
  all a, b, c: Bag, i: Item | put[a, b, i] and take[b, c, i] implies c.items = a.items
}
check Undoes
"""
TREE = """\
sig Node { up: lone Node }
one sig Root extends Node {}
fact { no Root.up and no iden & ^up }
pred grounded[n: Node] { Root in n.*up }
check Grounded { all n: Node | grounded[n] }
"""
STORE = """\
sig Blob {}
var sig Stored, Listed, Served in Blob {}
pred put[b: Blob] { Stored' = Stored + b and Listed' = Listed + b and Served' = Served }
pred serve[b: Blob] { b in Listed and Served' = b and Stored' = Stored and Listed' = Listed }
pred drop[b: Blob] {
  b not in Served
  Stored' = Stored - b and Listed' = Listed and Served' = Served
}
fact { no Stored + Listed + Served and always (some b: Blob | put[b] or serve[b] or drop[b]) }
check Present { always Served in Stored } for 2 but 5 steps
"""
ENROL = """\
sig Course {}
sig Book { taken, graded: set Course }
pred same[a, b: Book] { b.taken = a.taken and b.graded = a.graded }
pred enrol[a, b: Book, c: Course] {
  c not in a.taken
  b.taken = a.taken + c
  same[a, b]
}
run enrol
"""


class Questions(ProgramTest):
    def interview(self, faulty, meant, *flags, most=None):
        """The last report and the answers, which the model that was meant gives."""
        self.save("m.als", faulty)
        answers: list[str] = []
        while True:
            report = self.report("debug", "m.als", *flags, *(f"--answer={a}" for a in answers),
                                 status=1)
            if "question" not in report or len(answers) == most:
                return report, answers
            self.assertLess(len(answers), 6)
            command = report["question"]["command"]
            self.save("meant.als", meant + command)
            asked = subprocess.run([ASSAY, "check", "meant.als", "--command", command.split()[1]],
                                   cwd=self.folder, capture_output=True)
            self.assertIn(asked.returncode, (0, 1))
            answers.append(f"{command} expect {1 - asked.returncode}")

    def assert_leads_to(self, faulty, meant):
        """The fix that follows the answers means what the author's does."""
        _, answers = self.interview(faulty, meant)
        self.call("fix", "m.als", "--write", *(f"--answer={a}" for a in answers), status=0)
        self.save("meant.als", meant)
        self.assertEqual(self.report("diff", "m.als", "meant.als", status=0)["differences"], [])
        return answers

    def test_answers_choose_between_two_readings(self):
        self.assertTrue(self.assert_leads_to(
            TEAMS, TEAMS + "fact { all j: Project | j.team.lead in j.team.members }\n"))
        self.assertTrue(self.assert_leads_to(
            TEAMS, TEAMS.replace("j.team.members", "j.team.(members + lead)")))

    def test_answers_can_show_that_the_assertion_is_wrong(self):
        self.assertTrue(self.assert_leads_to(GUESS, GUESS.replace("| one", "| lone")))

    def test_a_rule_that_holds_everywhere_is_not_taken_for_a_guard(self):
        self.assert_leads_to(RELAY, RELAY + "fact { all r: Runner | some hands.r }\n")

    def test_a_yes_about_an_action_does_not_blame_the_assertion_that_calls_it(self):
        self.assert_leads_to(BIN, BIN.replace("Binned' = f", "Binned' = Binned + f"))

    def test_a_guard_against_a_state_that_should_not_arise_is_not_offered(self):
        meant = STORE.replace("- b and Listed' = Listed", "- b and Listed' = Listed - b")
        report, answers = self.interview(STORE, meant, most=3)
        self.assertTrue([each for each in answers if "serve[" in each])
        self.assertNotIn("`serve`", " ".join(fix["description"] for fix in report["fixes"]))

    def test_a_guard_against_a_state_that_may_arise_is_offered(self):
        self.assert_leads_to(STORE, STORE.replace("b in Listed and", "b in Listed & Stored and"))

    def test_a_statement_is_not_deleted_because_the_others_were_meant(self):
        self.assert_leads_to(ENROL, ENROL.replace("  same[a, b]", "  b.graded = a.graded"))

    def test_an_assertion_about_operations_gets_its_premise(self):
        report, _ = self.interview(UNDO, UNDO.replace("| put[", "| i not in a.items and put["))
        self.assertEqual(report["suspects"][0]["kind"], "assertion")
        self.assertIn("i not in a.items", " ".join(fix["description"] for fix in report["fixes"]))

    def test_a_scope_is_still_offered_after_answers_in_the_scope_that_is_too_small(self):
        self.save("m.als", "sig Seat {}\nfact { #Seat > 3 }\nrun {} for 3\n")
        report = self.report("fix", "m.als", "--answer=run { no Seat } for 3 expect 0", status=1)
        self.assertIn("for 4", " ".join(fix["description"] for fix in report["fixes"]))

    def test_a_predicate_that_is_asserted_need_not_be_able_to_fail(self):
        self.assert_leads_to(TREE, TREE + "fact { all n: Node - Root | some n.up }\n")

    def test_a_no_about_something_else_joins_the_fix(self):
        self.save("m.als", TREE + "sig Tag { on: set Node }\n")
        self.call("fix", "m.als", "--write", "--answer=run { some t: Tag | no t.on } expect 0",
                  status=0)
        self.call("check", "m.als", "--answer=run { some t: Tag | no t.on } expect 0", status=0)

    def test_two_statements_that_each_leave_no_instance_are_asked_about(self):
        self.save("m.als", "sig A { f, g: one A }\nfact { all a, b: A | a.f != b.f }\n"
                  "fact { all a: A | a not in a.*g }\nrun { some A }\n")
        self.assertRegex(self.report("debug", "m.als", status=1)["question"]["command"],
                         r"a\.f = b\.f|a in a\.\*g")

    def test_a_question_left_open_is_neither_executed_nor_asked_again(self):
        self.save("m.als", TEAMS)
        first = self.report("debug", "m.als", status=1)["question"]["command"]
        self.save("answers.als", first)
        report = self.report("debug", "m.als", "--answers=answers.als", status=1)
        self.assertEqual(len(report["commands"]), 1)
        self.assertNotIn(first.split("{")[1], report.get("question", {}).get("command", ""))

    def test_answers_work_with_every_verb_and_are_always_selected(self):
        self.save("m.als", CORRECT)
        self.save("answers.als", "run loop { some n: Node | n in n.link } expect 1")
        for verb in ("check", "locate", "fix", "debug", "audit"):
            report = self.report(verb, "m.als", "--answers=answers.als", "--command=0", status=1)
            self.assertEqual([each["label"] for each in report["commands"]], ["HasEnd", "loop"])
            self.assertNotIn("answers.als", [each["file"] for each in report["suspects"]])

    def test_bad_answers_are_located_errors(self):
        self.save("m.als", TEAMS)
        self.save("answers.als", "\nrun { some Nobody } expect 0")
        error = self.error("debug", "m.als", "--answers=answers.als")
        self.assertEqual((error["file"], error["start"]["line"]), ("answers.als", 2))
        self.assertIn("only commands", self.error("check", "m.als", "--answer=sig B {}")["message"])
        self.call("debug", "m.als", "--answers=answers.als", "--answer=run {}", status=2)

    def test_without_a_terminal_it_does_not_wait(self):
        self.save("m.als", TEAMS)
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.assertIn("question 1: Can", self.text("debug", "m.als", stdin=reader, status=1))
        self.assertEqual(os.listdir(self.folder), ["m.als"])

    def test_the_question_does_not_depend_on_the_threads(self):
        self.save("m.als", TEAMS)
        one, two = (self.report("debug", "m.als", f"--jobs={n}", status=1) for n in (1, 2))
        self.assertEqual(one, two)


class Terminal(ProgramTest):
    def start(self):
        self.screen, terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        self.program = subprocess.Popen([ASSAY, "debug", "m.als", "--color=never"], cwd=self.folder,
                                        stdin=terminal, stdout=terminal, stderr=subprocess.DEVNULL)
        self.addCleanup(self.program.wait)
        self.addCleanup(self.program.kill)
        os.close(terminal)

    def reply(self, line, until):
        os.write(self.screen, line.encode())
        shown = ""
        while not shown.endswith(until):
            self.assertFalse(shown.endswith((PROMPT, "[y/n] ")), shown)
            self.assertTrue(select.select([self.screen], [], [], 120)[0], shown)
            shown += os.read(self.screen, 4096).decode()
        return shown

    def test_it_writes_the_fix_and_the_answers(self):
        model = self.save("m.als", TEAMS)
        self.start()
        shown = self.reply("", PROMPT)
        self.assertLess(shown.index("check LeadsTakePart fails"), shown.index("question 1"))
        while shown.endswith(PROMPT):
            shown = self.reply("no\n", (PROMPT, "[y/n] "))
        self.assertIn("you said no", shown)
        self.reply("y\n", "as tests? [y/n] ")
        os.write(self.screen, b"y\n")
        self.program.wait(timeout=120)
        self.assertIn("expect 0", model.read_text())
        self.assertGreater(len(self.report("check", "m.als", status=0)["commands"]), 1)
        self.assertEqual(os.listdir(self.folder), ["m.als"])

    def test_quit_declines_an_offer(self):
        model = self.save("m.als", TEAMS)
        self.start()
        self.reply("", PROMPT)
        self.reply("n\n", "Apply it? [y/n] ")
        self.reply("q\n", "as tests? [y/n] ")
        os.write(self.screen, b"q\n")
        self.assertEqual((self.program.wait(timeout=120), model.read_text()), (1, TEAMS))
        self.assertIn("expect 0", (self.folder / "m.als.answers").read_text())

    def test_back_asks_again_and_nonsense_is_no_answer(self):
        self.save("m.als", TEAMS)
        self.start()
        first = self.reply("", PROMPT).split("question 1")[1]
        self.assertIn("no answer", self.reply("b\n", PROMPT))
        self.assertNotIn("question", self.reply("perhaps\n", PROMPT))
        self.assertIn("question 2", self.reply("y\n", PROMPT))
        self.assertEqual(self.reply("back\n", PROMPT).split("question 1")[1], first)

    def test_what_is_not_known_is_kept_without_an_expectation(self):
        self.save("m.als", TEAMS)
        self.start()
        self.reply("", PROMPT)
        self.reply("?\n", (PROMPT, "[y/n] "))
        self.assertRegex((self.folder / "m.als.answers").read_text(), r"\nrun .* for 3\n$")

    def test_an_interruption_loses_no_answer(self):
        model = self.save("m.als", TEAMS)
        self.start()
        self.reply("", PROMPT)
        second = self.reply("y\n", PROMPT).split("question 2")[1]
        self.program.send_signal(signal.SIGKILL)
        self.start()
        self.assertEqual(self.reply("", PROMPT).split("question 2")[1], second)
        os.write(self.screen, b"q\n")
        self.assertEqual((self.program.wait(timeout=120), model.read_text()), (1, TEAMS))


class Directives(ProgramTest):
    def suspects(self, text, *flags):
        self.save("m.als", text)
        return [(each["kind"], each["text"], each["confidence"])
                for each in self.report("locate", "m.als", *flags, status=1)["suspects"]]

    def test_each_means_the_same_as_its_flag(self):
        small = "sig A {}\nfact Few { #A < 7 }\nrun Many { #A = 4 } for 3\n"
        for text, verb, name, before in ((TEAMS, "trust", "worksOn", "pred"),
                                         (TEAMS, "suspect", "worksOn", "pred"),
                                         (GUESS, "guess", "Shelved", "assert"),
                                         (small, "keep-scope", "Many", "run")):
            with self.subTest(verb):
                commented = text.replace(f"\n{before}", f"\n-- assay: {verb}\n{before}")
                self.assertEqual(self.suspects(commented), self.suspects(text, f"--{verb}={name}"))
                self.assertNotEqual(self.suspects(commented), self.suspects(text))

    def test_a_glob_matches_modules(self):
        self.save("old/rules.als", "module old/rules\nsig A {}\nfact { no A }\n")
        self.save("m.als", "open old/rules\nrun { some A }\n")
        for flag, files in (("--trust", {"m.als"}), ("--suspect", {"old/rules.als"})):
            suspects = self.report("locate", "m.als", f"{flag}=old/*", status=1)["suspects"]
            self.assertEqual({each["file"] for each in suspects}, files)
