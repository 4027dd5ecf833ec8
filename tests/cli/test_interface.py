"""Flags, exit statuses and JSON, as docs/reference.md promises them."""

import json
import os
import pty

from tests.cli.program import BROKEN, CORRECT, FAULTY, TEMPORAL, ProgramTest


class Statuses(ProgramTest):
    def test_each_outcome_has_its_status(self):
        for model, status in ((CORRECT, 0), (FAULTY, 1), (BROKEN, 2)):
            self.save("m.als", model)
            for verb in ("check", "locate"):
                self.assertEqual(self.report(verb, "m.als", status=status)["status"], status)

    def test_expect_decides_what_fails(self):
        self.save("m.als", "sig A {}\ncheck { no A } expect 1\nrun { A != A } expect 0")
        self.assertIn("as in `expect 1`", self.text("check", "m.als", status=0))

    def test_bad_usage_goes_to_standard_error(self):
        self.save("m.als", FAULTY)
        self.assertIn(b"name a model", self.call(status=2).stderr)
        for arguments in (["check"], ["m.als", "--pairs", "0"], ["m.als", "--pairs=-1"],
                          ["m.als", "--format", "yaml"], ["m.als", "--timeout", "soon"],
                          ["m.als", "--timeout=nan"], ["m.als", "--frobnicate"], ["-", "-"],
                          ["fix", "m.als", "m.als"], ["fix", "m.als", "--write", "--hint"],
                          ["m.als", "m.als", "--html", "p.html"], ["--html", "m.als", "m.als"]):
            with self.subTest(arguments):
                done = self.call(*arguments, status=2)
                self.assertEqual(done.stdout, b"")
                self.assertTrue(done.stderr.startswith(b"assay: error: "))

    def test_help_and_version(self):
        self.assertRegex(self.text("--version", status=0), r"^assay \d+\.\d+\.\d+\n$")
        self.assertIn("locate", self.text("--help", status=0))
        self.assertIn("--write", self.text("fix", "--help", status=0))


class Selection(ProgramTest):
    def setUp(self):
        super().setUp()
        self.save("m.als", FAULTY)

    def labels(self, *selectors, status):
        flags = [word for selector in selectors for word in ("--command", selector)]
        report = self.report("check", *flags, "m.als", status=status)
        return [command["label"] for command in report["commands"]]

    def test_label_glob_and_index(self):
        self.assertEqual(self.labels("Chain", status=0), ["Chain"])
        self.assertEqual(self.labels("H*", status=1), ["HasEnd"])
        self.assertEqual(self.labels("1", "0", "Ch?in", status=1), ["HasEnd", "Chain"])

    def test_selector_that_matches_nothing_lists_what_exists(self):
        self.assertIn("HasEnd (0), Chain (1)", self.error("m.als", "--command=2")["message"])
        self.assertIn("Acyclic", str(self.error("m.als", "--trust=Nothing")))

    def test_trusted_paragraph_is_not_blamed(self):
        suspects = self.report("m.als", "--trust", "Acyclic", status=1)["suspects"]
        self.assertNotIn(3, [suspect["start"]["line"] for suspect in suspects])


class Meaning(ProgramTest):
    def test_overflow(self):
        self.save("m.als", "run { plus[7, 1] < 0 } for 4 Int")
        self.call("check", "m.als", status=0)
        self.call("check", "m.als", "--no-overflow", status=1)

    def test_dialect(self):
        self.save("m.als", "sig A {}\nrun { some a, a': A | a != a' }")
        self.call("check", "m.als", "--dialect=4", status=0)
        self.call("check", "m.als", "--dialect=6", status=2)

    def test_recursion_depth(self):
        self.save("m.als", "sig A { f: lone A }\npred ends[a: A] { no a.f or ends[a.f] }\n"
                           "run { some a: A | ends[a] }")
        self.call("check", "m.als", status=2)
        self.call("check", "m.als", "--recursion-depth=2", status=0)


class Reports(ProgramTest):
    def test_json_has_the_fixed_fields(self):
        self.save("my models/m 1.als", FAULTY)
        report = self.report("my models/m 1.als", "--method=flack", "--pairs=2", status=1)
        self.assertEqual((report["version"], report["model"], report["fixes"]),
                         (1, "my models/m 1.als", []))
        expected = {"index": 0, "kind": "check", "label": "HasEnd", "verdict": "sat",
                    "as_expected": False}
        command = report["commands"][0]
        self.assertEqual({key: command[key] for key in expected}, expected)
        self.assertEqual(len(command["pairs"]), 2)
        self.assertTrue(command["suspects"])
        for suspect in report["suspects"]:
            self.assertLessEqual({"file", "score", "kind", "operator", "reason"}, set(suspect))
        first = report["suspects"][0]
        line = FAULTY.split("\n")[first["start"]["line"] - 1]
        self.assertEqual(line[first["start"]["column"] - 1:first["end"]["column"] - 1],
                         first["text"])

    def test_changes_lead_from_the_counterexample_to_the_nearest_instance(self):
        self.save("m.als", FAULTY)
        for pair in self.report("m.als", status=1)["commands"][0]["pairs"]:
            first, second = ({(name, *atoms) for name, tuples in pair[side]["states"][0].items()
                              for atoms in tuples} for side in ("counterexample", "nearest"))
            self.assertEqual(first ^ second,
                             {(change["relation"], *change["tuple"]) for change in pair["changes"]})

    def test_columns_count_code_points(self):
        self.save("m.als", "sig A {}\nfact {\t/* \u00e9\U0001f600 */ some B }")
        error = self.error("m.als")
        self.assertEqual((error["start"], error["end"]),
                         ({"line": 2, "column": 22}, {"line": 2, "column": 23}))

    def test_text_shows_place_line_and_marks(self):
        self.save("m.als", FAULTY)
        text = self.text("m.als", status=1)
        self.assertRegex(text, r"m\.als:3:\d+: suspect 1: .*\(confidence \d+%\)\n +3 \|   all n")
        self.assertIn("nearest instance", text)
        self.assertRegex(self.text("m.als", "--tables", status=1), r"\[Node\$\d")

    def test_trace_is_shown_by_step_with_its_loop(self):
        self.save("m.als", TEMPORAL)
        self.assertRegex(self.text("check", "m.als", status=1),
                         r"(?s)step 0.*step 1.*step 2.*back to step 2")

    def test_library_and_private_relations_are_hidden(self):
        self.save("m.als", "open util/ordering[A]\nsig A { private secret: A, shown: A }\nrun {}")
        text = self.text("check", "m.als", status=0)
        self.assertIn("shown", text)
        self.assertNotRegex(text, "secret|Ord|Next")

    def test_standard_input(self):
        report = self.report("-", status=1, input=FAULTY.encode("utf-16"))
        self.assertEqual(report["suspects"][0]["file"], "<stdin>")

    def test_colour_only_on_a_terminal_and_without_no_color(self):
        self.save("m.als", CORRECT)
        self.assertNotIn("\x1b", self.text("m.als", status=0))
        for no_color, coloured in (("", True), ("1", False)):
            screen, terminal = pty.openpty()
            self.call("m.als", status=0, stdout=terminal,
                      env={"TERM": "xterm", "NO_COLOR": no_color})
            self.assertEqual(b"\x1b[" in os.read(screen, 4096), coloured)
            os.close(screen)
            os.close(terminal)

    def test_sarif(self):
        self.save("a b.als", FAULTY)
        log = json.loads(self.text("fix", "a b.als", "--format=sarif", status=1))
        self.assertEqual(log["version"], "2.1.0")
        run, = log["runs"]
        rules = {rule["id"] for rule in run["tool"]["driver"]["rules"]}
        self.assertLessEqual({result["ruleId"] for result in run["results"]}, rules)
        failure, = (result for result in run["results"] if result["ruleId"] == "command-failed")
        place = failure["locations"][0]["physicalLocation"]
        self.assertEqual((place["artifactLocation"]["uri"], place["region"]["startLine"]),
                         ("a%20b.als", 6))
        self.assertEqual(failure["relatedLocations"][0]["physicalLocation"]["region"]["startLine"],
                         3)
        change, = failure["fixes"][0]["artifactChanges"]
        self.assertEqual(change["replacements"][0]["deletedRegion"]["startLine"], 3)


class Eval(ProgramTest):
    def value(self, model, expression):
        self.save("m.als", model)
        return self.report("eval", "m.als", expression, status=1)["commands"][0]["value"]

    def test_formula_in_both_instances(self):
        self.assertEqual(self.value(FAULTY, "some Node implies some n: Node | no n.link"),
                         {"instance": [False], "nearest": [True]})

    def test_atoms_can_be_named(self):
        self.assertEqual(self.value(FAULTY, "Node$0 + Node$1")["instance"],
                         [[["Node$0"], ["Node$1"]]])

    def test_one_value_a_step(self):
        self.assertEqual(self.value(TEMPORAL, "#Held")["instance"], [[["0"]], [["1"]], [["2"]]])

    def test_errors_point_into_the_expression(self):
        self.save("m.als", FAULTY)
        self.assertEqual(self.error("eval", "m.als", "Node.lnk")["start"], {"line": 1, "column": 6})
        self.save("lib.als", "module lib\nsig User {}\n")
        self.save("main.als", "open lib\nsig Post {}\nrun { some User and some Post }\n")
        for written, meant in [("User$0", "lib/User$0"), ("other/User$0", "lib/User$0"),
                               ("this/Post$0", "Post$0")]:
            self.assertEqual(self.error("eval", "main.als", written)["help"],
                             f"did you mean `{meant}`?")
            self.call("eval", "main.als", meant, status=0)

    def test_a_value_has_a_limit_of_size(self):
        self.save("m.als", "sig A {}\nrun {} for exactly 30 A")
        for expression, limit in (("A->A->A->A", "100000"), ("some A->A->A->A->A", "4000000")):
            [diagnostic] = self.report("eval", "m.als", expression, status=3)["diagnostics"]
            self.assertEqual(diagnostic["code"], "limit")
            self.assertIn(limit, diagnostic["message"])

    def test_needs_an_instance(self):
        self.save("m.als", CORRECT)
        self.assertIn("no selected command has an instance",
                      self.error("eval", "m.als", "Node", "--command=HasEnd")["message"])


class OneCounterexample(ProgramTest):
    def test_summary_and_instance_speak_of_the_same_atoms(self):
        self.save("m.als", "sig N { e: set N }\nfact { #N > 2 and no iden & e }\n"
                           "check { all a, b: N | a in b.e implies b in a.e } for 4")
        [command] = self.report("m.als", status=1)["commands"]
        self.assertEqual(command["instance"], command["pairs"][0]["counterexample"])
        for witness in command["instance"]["witnesses"]:
            self.assertIn(f"{witness['name']} = {witness['value'][0][0]}", command["summary"])


class SeveralModels(ProgramTest):
    def setUp(self):
        super().setUp()
        self.names = [f"class/{number:02}/m.als" for number in range(12)]
        for number, name in enumerate(self.names):
            self.save(name, (FAULTY, CORRECT, BROKEN)[number % 3])
        self.save("class/.backup/m.als", BROKEN)
        self.save("class/notes.txt", "not a model")

    def test_one_line_each_in_order_and_errors_stop_nothing(self):
        lines = self.text("missing.als", "class", "--format=json", status=2).splitlines()
        self.assertEqual([(report["model"], report["status"]) for report in map(json.loads, lines)],
                         [("missing.als", 2), *zip(self.names, [1, 0, 2] * 4)])

    def test_order_of_models_does_not_depend_on_jobs(self):
        for form in ("text", "json", "sarif"):
            one, many = (self.text("class", "--format", form, "--jobs", jobs, status=2)
                         for jobs in "15")
            self.assertEqual(one, many)
        self.assertEqual(len(json.loads(many)["runs"]), 1)

    def test_summary(self):
        self.assertIn("12 models: 4 ok, 4 failed, 0 undecided, 4 with errors",
                      self.text("class", status=2))

    def test_folder_without_models(self):
        (self.folder / "empty").mkdir()
        self.assertIn(b"no .als file", self.call("empty", status=2).stderr)
