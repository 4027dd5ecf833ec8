"""Models that do not compile: suggestions, and what `fix` does with them."""

from tests.cli.program import CORRECT, ProgramTest

SLIPPED = CORRECT.replace("all n", "forall n").replace("some link", "some lnk")
AMBIGUOUS = "sig A { f: A }\nsig B { f: B }\nrun { some f }\n"


class ErrorsTest(ProgramTest):
    def test_the_status_stays_2_until_a_fix_is_written(self):
        model = self.save("m.als", SLIPPED.replace("\n", "\r\n"))
        report = self.report("fix", "m.als", status=2)
        self.assertEqual((len(report["fixes"][0]["edits"]), report["written"]), (2, False))
        self.assertIn("Fix 1 was written", self.text("fix", "m.als", "--write", status=0))
        self.assertEqual(model.read_bytes().decode(), CORRECT.replace("\n", "\r\n"))

    def test_every_verb_and_format_has_the_suggestion(self):
        self.save("m.als", SLIPPED)
        for verb in ("check", "locate", "commands", "fix"):
            error = self.error(verb, "m.als")
            self.assertEqual((error["help"], error["suggestion"]["description"]),
                             ("did you mean `all`?", "replace `forall` with `all`"))
        for form in ("text", "sarif"):
            self.assertIn("replace `lnk` with `link`",
                          self.text("fix", "m.als", f"--format={form}", status=2))
        self.call("fix", "m.als", "--html=page.html", status=2)
        self.assertIn("the model then compiles", (self.folder / "page.html").read_text())

    def test_a_hint_hides_the_text(self):
        self.save("m.als", "sig Gadget {}\nrun { some Gadgte }\n")
        for verb in ("check", "fix"):
            for form in ("text", "json", "sarif"):
                told = self.text(verb, "m.als", "--hint", f"--format={form}", status=2)
                self.assertNotIn("Gadget", told)
                self.assertIn("misspelt", told)

    def test_neither_of_two_likely_fixes_is_written(self):
        model = self.save("m.als", AMBIGUOUS)
        report = self.report("fix", "m.als", "--write", "--max-fixes=1", status=2)
        self.assertEqual((len(report["fixes"]), report["fixes_tie"], report["written"]),
                         (2, True, False))
        self.assertIn("(B <: f)", report["diagnostics"][0]["alternative"]["description"])
        self.assertEqual(model.read_text(), AMBIGUOUS)

    def test_an_error_without_a_correction_leaves_the_others_their_suggestions(self):
        self.save("m.als", SLIPPED + "fact { all n: Node | }\n")
        report = self.report("fix", "m.als", status=2)
        self.assertEqual(["suggestion" in each for each in report["diagnostics"]],
                         [True, True, False])
        self.assertEqual(report["fixes"], [])

    def test_a_misspelt_module_is_found_beside_the_model(self):
        self.save("parts/library.als", "sig Book {}\n")
        self.save("m.als", "open parts/libary\nrun { some Book }\n")
        self.assertEqual(self.error("check", "m.als")["help"], "did you mean `library`?")
