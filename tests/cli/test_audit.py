"""What a passing check is worth: `assay audit`, and warnings that are allowed in place."""

from tests.cli.program import ENDLESS, ProgramTest

LOCK = """\
sig User {}
var sig Inside, Waiting in User {}
pred ask[u: User] {
  u not in Inside
  Waiting' = Waiting + u
  Inside' = Inside
}
pred enter[u: User] {
  u in Waiting
  no Inside
  Inside' = Inside + u
  Waiting' = Waiting - u
}
pred idle { Inside' = Inside and Waiting' = Waiting }
fact Steps {
  no Inside
  always (idle or some u: User | ask[u] or enter[u])
}
check Alone { always lone Inside } for 3 but 5 steps
"""
RESTATED = """\
sig Task { needs: set Task }
fact { no iden & needs }
%s
assert Irreflexive { all t: Task | t not in t.needs }
%s
check Irreflexive
"""


def lines(places):
    return [place["start"]["line"] for place in places]


def found(report, code):
    return [each for each in report["diagnostics"] if each["code"] == code]


class AuditTest(ProgramTest):
    def audit(self, text, *flags, status=0):
        self.save("m.als", text)
        return self.report("audit", "m.als", *flags, status=status)

    def unneeded(self, report):
        return [place for each in found(report, "unneeded-statement")
                for place in each.get("notes", [each])]

    def test_a_check_rests_on_the_statements_that_it_needs_and_the_others_are_named(self):
        report = self.audit(LOCK)
        self.assertEqual(lines(report["commands"][0]["rests_on"]), [6, 10, 11, 14, 16, 17])
        self.assertEqual(lines(self.unneeded(report)), [4, 5, 9, 12, 14])
        self.assertIn("`u in Waiting` is false", self.unneeded(report)[2]["message"])

    def test_a_further_check_or_a_run_that_expects_none_needs_more(self):
        for command in ("check { always Inside' in Inside + Waiting }",
                        "run { eventually some Inside' - Inside - Waiting } expect 0"):
            self.assertNotIn(9, lines(self.unneeded(self.audit(LOCK + command))))

    def test_what_a_check_concludes_or_a_run_needs_is_not_called_unneeded(self):
        model = ("sig A { f, g: set A }\npred inv {\nno f\nno g\n}\nfact { f + g in iden - iden }\n"
                 "check { inv }\n")
        self.assertEqual(self.unneeded(self.audit(model)), [])
        model = ("sig A { f, g: set A }\npred p {\nsome f\nsome g\n}\n"
                 "check { p implies some A.f }\nrun { some f and not p }\n")
        self.assertEqual(self.unneeded(self.audit(model)), [])

    def test_nothing_is_called_unneeded_beside_a_failure(self):
        report = self.audit(LOCK + "check { always no Inside }", status=1)
        self.assertEqual(self.unneeded(report), [])
        self.assertNotIn("rests_on", report["commands"][1])

    def test_of_two_facts_that_say_the_same_only_one_is_redundant(self):
        report = self.audit("sig A { f: set A }\nfact { no f & iden }\n"
                            "fact { all a: A | a not in a.f }\nfact { #A < 6 }\nrun {}")
        [redundant] = found(report, "redundant-fact")
        self.assertEqual((lines([redundant]), lines(redundant["notes"])), ([3], [2]))

    def test_a_branch_is_dead_only_if_no_path_takes_it(self):
        model = ("sig A { f: lone A }\nsig Root in A {}\n"
                 "pred p[a: A] { some a.f implies a.f in Root\nelse a in Root }\n"
                 "fact { all a: A - Root | some a.f and p[a] }\nrun { %s }")
        [dead] = found(self.audit(model % ""), "dead-branch")
        self.assertIn("`else` never applies", dead["message"])
        self.assertEqual(found(self.audit(model % "some a: Root | p[a]"), "dead-branch"), [])

    def test_a_condition_that_its_own_implication_rules_out_is_not_dead(self):
        fair = ("pred fair { all u: User | (eventually always u not in Waiting + Inside) implies "
                "always eventually ask[u] }\n"
                "check { fair implies eventually User in Waiting + Inside }")
        self.assertEqual(found(self.audit(LOCK + fair), "dead-branch"), [])

    def test_fairness_that_only_orders_the_steps_has_no_finding(self):
        fair = ("pred fair { all u: User | (eventually always (%s)) implies always eventually "
                "enter[u] }\n"
                "check { fair implies always (some Waiting implies eventually some Inside) }")
        sound = self.audit(LOCK + fair % "u in Waiting and no Inside")
        self.assertEqual(found(sound, "fairness-excludes"), [])
        [excluding] = found(self.audit(LOCK + fair % "u in Waiting"), "fairness-excludes")
        self.assertIn("`no Inside` is false", excluding["notes"][0]["message"])

    def test_the_text_ends_with_the_worst_first_and_deny_makes_a_gate(self):
        self.save("m.als", LOCK + "check Typed { always Inside in User }")
        summary = self.text("audit", "m.als", status=0).split("\naudit: ")[1]
        self.assertLess(summary.index("tautological-check"), summary.index("unneeded-statement"))
        sarif = self.text("audit", "m.als", "--deny=unneeded-statement", "--format=sarif", status=2)
        self.assertIn('"code":"unneeded-statement"', sarif)

    def test_the_report_is_the_same_for_any_number_of_threads(self):
        model = LOCK + "check { always Inside in Inside' }"
        self.assertEqual(self.audit(model, "--jobs=1"), self.audit(model, "--jobs=3"))

    def test_an_audit_that_is_cut_short_is_undecided(self):
        report = self.audit(ENDLESS, "--timeout=0.3", status=3)
        self.assertTrue(found(report, "stopped"))


class DirectiveTest(ProgramTest):
    def codes(self, before_assertion, before_command=""):
        self.save("m.als", RESTATED % (before_assertion, before_command))
        return [each["code"] for each in self.report("check", "m.als", status=0)["diagnostics"]]

    def test_a_warning_is_allowed_before_the_assertion_or_its_command(self):
        self.assertEqual(self.codes("-- the assay: allow it"), ["check-restates-fact"])
        for comment in ("-- assay: allow check-restates-fact",
                        "// assay:allow overflow, check-restates-fact -- kept on purpose",
                        "/* assay: allow check-restates-fact */ -- and another comment"):
            self.assertEqual((self.codes(comment), self.codes("", comment)), ([], []), comment)

    def test_it_reaches_no_other_paragraph_and_no_other_code(self):
        for text in ("-- assay: allow overflow", "-- assay: allow check-restates-fact\nsig B {}"):
            self.assertEqual(self.codes(text), ["check-restates-fact"])

    def test_one_that_has_no_effect_gets_a_warning(self):
        for comment in ("-- assay: alow check-restates-fact", "-- asay: allow check-restates-fact",
                        "-- assay allow check-restates-fact", "-- assay: allow check-restate-fact",
                        "-- assay: allow", "-- assay:", "-- assay: allow syntax-error",
                        "sig B { -- assay: allow check-restates-fact\n}"):
            self.assertEqual(self.codes(comment), ["bad-directive", "check-restates-fact"], comment)

    def test_a_warning_of_the_text_is_allowed_too(self):
        self.save("m.als", "sig A {}\n-- assay: allow unused-variable\nrun { all a: A | no A }")
        report = self.report("check", "m.als", "--deny=warnings", status=0)
        self.assertEqual(report["diagnostics"], [])


class ShownValueTest(ProgramTest):
    def test_eval_says_when_a_number_has_wrapped_around(self):
        self.save("m.als", "sig A {}\nrun {} for exactly 3 A")
        [told] = self.report("eval", "m.als", "#(A -> A)", status=0)["diagnostics"]
        self.assertIn("shown as -7, but is 9", told["message"])
        self.assertEqual(self.report("eval", "m.als", "#A", status=0)["diagnostics"], [])
