"""Stories, arguments, near misses, and the questions that users can ask."""

from pathlib import Path

from tests.cli.program import FAULTY, TEMPORAL, ProgramTest

EXAMPLES = Path(__file__).parents[2] / "examples"

ADVISOR = """\
sig Student { enrolled: some Course, advisor: one Professor }
sig Professor { teaches: some Course }
sig Course {}
fact { all s: Student | no s.advisor.teaches & s.enrolled }
fact { all c: Course | some enrolled.c }
fact { all c: Course | one teaches.c }
run show { one Student } for 4
"""

POST = """\
sig Letter {}
var sig Stamped, Posted in Letter {}
pred stamp[l: Letter] { l not in Stamped and Stamped' = Stamped + l and Posted' = Posted }
pred post[l: Letter] {
  l in Stamped
  Posted' = Posted + l
  Stamped' = Stamped
}
pred rest { Stamped' = Stamped and Posted' = Posted }
fact { no Stamped + Posted and always (rest or some l: Letter | stamp[l] or post[l]) }
"""

# From the third runner the baton could go round for ever, but it starts with the first.
RELAY = """\
enum Runner { First, Second, Third }
one sig Baton { var at: one Runner }
pred pass { Baton.at = First and Baton.at' = Second }
pred lap { Baton.at = Third and Baton.at' = Third }
fact { Baton.at = First and always (pass or lap) }
run {}
"""


class ExplanationTest(ProgramTest):
    def command(self, model, *arguments, verb="check", status=1):
        self.save("m.als", model)
        return self.report(verb, "m.als", *arguments, status=status)["commands"][0]

    def steps(self, model, *arguments, **options):
        explanation = self.command(model, *arguments, **options)["explanation"]
        return [step["text"] for step in explanation["steps"]]

    def conflict(self, model):
        return [member["message"] for member in self.command(model)["conflict"]]

    def assertTells(self, sentences, *parts):
        for part in parts:
            self.assertIn(part, "\n".join(sentences))


class Stories(ExplanationTest):
    def test_goes_back_to_the_steps_that_added_the_tuples(self):
        steps = self.steps(TEMPORAL)
        self.assertEqual(len(steps), 3)
        self.assertIn("At step 2, `lone Held` is false", steps[0])
        for step in steps[1:]:
            self.assertRegex(step, r"take\[(Key\$\d)\] adds \1 to `Held`.* `k not in Held`")

    def test_names_the_fact_that_lets_a_static_counterexample_through(self):
        self.assertTells(self.steps(FAULTY), "Fact `Acyclic` does not rule that out",
                         "`link` has Node$")

    def test_follows_states_that_are_atoms_in_either_column(self):
        for declarations, held in (("sig State { held: set Key } sig Key {}", "{}.held"),
                                   ("sig State {} one sig Ring { held: Key -> State } sig Key {}",
                                    "Ring.held.{}")):
            with self.subTest(held):
                before, after = held.format("s"), held.format("t")
                steps = self.steps(f"""open util/ordering[State] {declarations}
                    pred take[s, t: State, k: Key] {{ k not in {before} {after} = {before} + k }}
                    fact {{ no {held.format('first')}
                           all s: State - last | some k: Key | take[s, s.next, k] }}
                    check {{ all s: State | lone {before} }} for 3""")
                self.assertEqual(sum(" adds Key$" in step for step in steps), 2, steps)

    def test_points_out_a_missing_frame_condition(self):
        model = POST.replace(" and Posted' = Posted }\npred post", " }\npred post")
        self.assertTells(self.steps(model + "check { always Posted in Stamped }"),
                         "to `Posted` (no statement says what becomes of it)")

    def test_points_out_an_empty_side(self):
        self.assertTells(self.steps("""sig User { key: lone Key } sig Key {}
            sig Door { lock: lone Key }
            pred opens[u: User, d: Door] { u.key = d.lock }
            check { all u: User, d: Door | opens[u, d] implies some u.key }"""),
                         "`opens[u, d]` holds: `u.key = d.lock` holds because both sides are empty")

    def test_points_out_a_number_that_wrapped(self):
        self.assertTells(self.steps("sig A { n: Int } check { all a: A | plus[a.n, 1] > a.n }"),
                         "wraps around to -8")

    def test_says_which_side_of_iff_holds(self):
        self.assertTells(self.steps("sig A {} sig B in A {} check { some A iff some B }"),
                         "`some A` holds and `some B` is false")

    def test_tells_an_idle_action_from_one_that_is_stuck(self):
        check = "check { all l: Letter | always (%s implies eventually l in Posted) }"
        self.assertTells(self.steps(POST + check % "l in Stamped"),
                         "post[Letter$0] writes `Posted`", "no fairness constraint makes it fire")
        self.assertTells(self.steps(POST + check % "always l not in Stamped"),
                         "cannot fire at step 0: `l in Stamped` is false")

    def test_speaks_of_the_witnesses_that_are_shown(self):
        command = self.command((EXAMPLES / "parcels.als").read_text(), verb="locate")
        self.assertEqual(len(command["instance"]["witnesses"]), 2)
        for witness in command["instance"]["witnesses"]:
            self.assertIn(f"{witness['name']} = {witness['value'][0][0]}", command["summary"])

    def test_leads_the_report_and_stays_with_hints(self):
        self.save("m.als", TEMPORAL)
        for flag in ("--top=5", "--hint"):
            text = self.text("m.als", flag, status=1)
            self.assertLess(text.index("(1) At step 2"), text.index("suspect 1"))
        results = self.text("m.als", "--format=sarif", status=1)
        self.assertIn("(1) At step 2", results)


class Arguments(ExplanationTest):
    def test_names_witnesses_and_cites_only_what_it_needs(self):
        command = self.command(ADVISOR)
        steps = command["explanation"]["steps"]
        self.assertIn(len(steps), range(3, 9))
        self.assertTells([step["text"] for step in steps], "call one of them")
        lines = {place["start"]["line"] for step in steps for place in step["places"]}
        self.assertEqual(lines, {1, 2, 4, 5, 7})

    def test_claims_any_scope_only_if_it_is_so(self):
        empty = "sig A {} fact { no A } run { some A }"
        self.assertIn("in any scope", self.command(empty)["summary"])
        # Ten atoms would do, which is more than is tried.
        chain = "sig A { f: lone A } fact { no iden & ^f } run { some A%s } for 2" % (".f" * 11)
        self.assertNotIn("in any scope", self.command(chain)["summary"])

    def test_counts(self):
        self.assertTells(self.steps("""sig Drone { at: one Place } sig Place {}
            fact { all p: Place | lone at.p }
            run { #Drone = 5 } for 5 Drone, 4 Place"""),
                         "at least 5 `Place`", "the scope allows at most 4 `Place`")

    def test_names_the_guard_that_stops_an_action(self):
        stuck = POST.replace("Stamped + l", "Stamped")
        self.assertTells(self.steps(stuck + "run { eventually some Posted }"),
                         "`post` can never fire: its guard `l in Stamped` never holds")
        self.save("m.als", stuck + "check { always no Posted }")
        warnings = self.report("check", "m.als", status=0)["diagnostics"]
        [dead] = [each for each in warnings if each["code"] == "dead-action"]
        self.assertTells([note["message"] for note in dead["notes"]], "`l in Stamped` never holds")

    def test_says_when_every_trace_gets_stuck(self):
        model = POST.replace("rest or ", "").replace("l in Stamped\n", "l in Stamped - Posted\n")
        self.assertTells(self.steps(model + "run {} for 1"), "these actions cannot go on for ever")
        self.assertTells(self.steps(RELAY), "comes to a deadlock", "a trace never ends")

    def test_does_not_take_a_goal_out_of_reach_for_a_deadlock(self):
        bridge = (EXAMPLES / "bridge.als").read_text()
        steps = self.steps(bridge, "--run", "after some c: Car | leave[c]")
        self.assertNotIn("deadlock", "\n".join(steps))

    def test_a_conflict_has_the_declarations_and_limits_that_it_needs(self):
        for model, *members in (
                ((EXAMPLES / "ancestors.als").read_text(),
                 "every `Person` has exactly one `parent`", "fact `Ancestry` requires"),
                ((EXAMPLES / "relay.als").read_text(), "`Leg` is ordered"),
                ("abstract sig Piece {} sig Pawn, Rook extends Piece {} "
                 "run { #Pawn = 2 and #Rook = 2 }",
                 "at most 3 `Piece`", "`Pawn` shares no atom"),
                (POST + "run { eventually Posted = Letter } for exactly 2 Letter, 3 steps",
                 "at most 3 steps"),
                # The sig that is short of atoms is not in the first conflict that is found.
                ("sig A {} sig B {} sig C extends A {} run { #C > 3 and #B > #A } for 3 but 5 Int",
                 "the scope allows at most 3")):
            with self.subTest(model):
                self.assertTells(self.conflict(model), *members)

    def test_a_conflict_leaves_out_a_scope_that_plays_no_part(self):
        model = "sig A { f: set A }\npred p { some f }\nfact { no f }\nrun p"
        self.assertEqual(self.conflict(model), ["`p` requires `some f`", "a fact requires `no f`"])

    def test_a_predicate_can_be_both_required_and_denied(self):
        self.assertTells(self.conflict("""sig Item {} sig Box { items: set Item }
            pred small[b: Box] { lone b.items }
            run { some b, c: Box, i: Item |
                  small[b] and c.items = b.items - i and not small[c] }"""),
                         "`small[b]` requires `lone b.items`",
                         "`small[c]` requires `lone b.items` to be false",
                         "`c.items = b.items - i`")

    def test_each_near_miss_breaks_another_member(self):
        misses = self.command(ADVISOR)["explanation"]["near_misses"]
        self.assertGreater(len(misses), 2)
        self.assertEqual(len({str(miss["breaks"]) for miss in misses}), len(misses))
        self.assertNotIn("near miss", self.text("check", "m.als", status=1))
        self.assertEqual(self.text("check", "m.als", "--near-misses", status=1).count("near miss:"),
                         len(misses))

    def test_commands_with_one_cause_share_an_explanation(self):
        self.save("m.als", "sig A {} fact { some A } fact { no A } run a {} run b { one A } for 4")
        self.assertIn("run b fails for the same reason as run a",
                      self.text("check", "m.als", status=1))


class Questions(ExplanationTest):
    def test_a_command_from_the_command_line_takes_the_place_of_the_file_s(self):
        self.save("m.als", FAULTY)
        for scope, status, verdict in (("4", 0, "sat"), ("3", 1, "unsat")):
            report = self.report("check", "m.als", "--run", "#Node = 4", "--scope", scope,
                                 status=status)
            self.assertEqual([each["verdict"] for each in report["commands"]], [verdict])
        self.call("check", "m.als", "--check", "no iden & link", status=0)

    def test_a_mistake_in_such_a_command_is_located_in_it(self):
        self.save("m.als", FAULTY)
        error = self.error("check", "m.als", "--run", "some lnk")
        self.assertEqual((error["file"], error["code"]), ("<command>", "unknown-name"))
        self.call("check", "m.als", "--run", "some link } fact { no link", status=2)
        self.call("check", "m.als", "--scope", "3", status=2)

    def test_why_shows_how_a_formula_can_hold(self):
        self.assertTells(self.steps(POST, "eventually some Posted", verb="why", status=0),
                         "stamp[Letter$0] adds", "post[Letter$0] adds")

    def test_why_finds_the_first_action_that_cannot_fire(self):
        command = self.command(POST, "some l: Letter | { stamp[l]; post[l]; stamp[l]; rest }",
                               verb="why")
        self.assertIn("its first 2 steps, but then `stamp[l]` cannot follow", command["summary"])
        self.assertTells([step["text"] for step in command["explanation"]["steps"]],
                         "`l not in Stamped`")

    def test_the_prompt_says_what_forces_or_forbids_a_tuple(self):
        self.save("m.als", """one sig A, B, C { } sig P in A + B + C {}
            fact { A in P } fact { B not in P } run { }""")
        answers = [self.text("eval", "m.als", status=0, input=line.encode())
                   for line in (":why A in P", ":whynot B in P", ":why C in P")]
        self.assertIn("as `A in P` demands", answers[0])
        self.assertIn("as `B not in P` demands", answers[1])
        self.assertIn("which no statement forces", answers[2])


class Instances(ExplanationTest):
    def test_a_trace_lists_only_what_each_action_changed(self):
        self.save("m.als", POST + "check { always no Posted }")
        text = self.text("check", "m.als", status=1)
        self.assertRegex(text, r"step 0 +stamp\[Letter\$0\] +Stamped \+Letter\$0\n")
        self.assertRegex(text, r"step 1 +post\[Letter\$0\] +Posted \+Letter\$0\n")

    def test_a_one_sig_loses_its_number_and_column_but_not_in_json(self):
        command = self.command("sig Key {} one sig Ring { keys: set Key } check { no keys }")
        self.assertEqual(command["instance"]["states"][0]["keys"], [["Ring$0", "Key$0"]])
        self.assertRegex(self.text("check", "m.als", status=1), r"Ring\.keys +Key\$0\n")

    def test_a_relation_of_the_story_is_never_folded(self):
        sigs = "".join(f"some sig S{number} {{}}\n" for number in range(40))
        self.save("m.als", sigs + "sig Z { last: set Z } check { no last } for 1")
        text = self.text("check", "m.als", status=1)
        self.assertIn("more lines", text)
        self.assertRegex(text, r"\n  (Z\$0 +last Z\$0|last +Z\$0->Z\$0)\n")
