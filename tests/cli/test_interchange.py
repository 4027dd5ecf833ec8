"""What other tools ask of diffs, SARIF and instance XML."""

import json
import os
import re
import subprocess
from xml.etree import ElementTree

from tests.cli.program import CORRECT, FAULTY, TEMPORAL, ProgramTest


class DiffTest(ProgramTest):
    def test_patch_applies_however_the_model_was_named(self):
        model = self.folder / "in/m.als"
        (self.folder / "link.als").symlink_to("in/m.als")
        for name in (str(model), "./in/m.als", "link.als", f"../{self.folder.name}/in/m.als"):
            with self.subTest(name):
                self.save("in/m.als", FAULTY)
                diff = self.call("fix", name, "--max-fixes=1", status=1).stdout
                self.assertIn(b"\n--- in/m.als\n", diff)
                subprocess.run(["patch", "-sp0"], input=diff, cwd=self.folder, check=True)
                self.assertEqual(model.read_text(), CORRECT)

    def test_a_file_outside_the_working_directory_is_said_to_be(self):
        self.save("m.als", FAULTY)
        self.folder = self.save("below/empty", "").parent
        self.assertIn("outside the working directory",
                      " ".join(self.text("fix", "../m.als", status=1).split()))


class SarifTest(ProgramTest):
    def run_of(self, *paths, status=1):
        return json.loads(self.text(*paths, "--format=sarif", status=status))["runs"][0]

    def test_it_has_what_code_scanning_requires(self):
        model = self.save("m.als", FAULTY)
        run = self.run_of(str(model), "./missing.als", status=2)
        for rule in run["tool"]["driver"]["rules"]:
            self.assertTrue(rule["fullDescription"]["text"] and rule["help"]["text"])
        places = [result["locations"][0]["physicalLocation"] for result in run["results"]]
        self.assertEqual({place["artifactLocation"]["uri"] for place in places},
                         {"m.als", "missing.als"})
        self.assertTrue(all(place["region"]["startLine"] for place in places))
        failure = run["results"][0]
        self.assertTrue(failure["relatedLocations"])
        for related in failure["relatedLocations"]:
            self.assertIn(f"]({related['id']})", failure["message"]["text"])

    def test_fingerprints_differ_and_survive_a_move(self):
        def fingerprints(text):
            self.save("m.als", text)
            return [str(each["partialFingerprints"]) for each in self.run_of("m.als")["results"]]
        before = fingerprints(FAULTY)
        self.assertEqual(len(set(before)), len(before))
        self.assertEqual(fingerprints("\n\n" + FAULTY), before)

    def test_the_fingerprint_that_github_computes_is_left_to_it(self):
        self.save("m.als", FAULTY)
        for result in self.run_of("m.als")["results"]:
            self.assertEqual(list(result["partialFingerprints"]), ["assayLineHash/v1"])

    def test_links_are_followed(self):
        self.save("real/m.als", FAULTY)
        self.save("real/deep/empty", "")
        (self.folder / "link.als").symlink_to("real/m.als")
        (self.folder / "deep").symlink_to("real/deep")
        for name in ("link.als", "deep/../m.als"):
            log = self.text("fix", name, "--format=sarif", "--max-fixes=1", status=1)
            self.assertEqual(set(re.findall('"uri":"(.*?)"', log)), {"real/m.als"})

    def test_a_fix_has_the_line_ends_of_its_file(self):
        self.save("m.als", "sig A {}\r\nrun { some A lone A }\r\n")
        change, = self.run_of("m.als", status=0)["results"][0]["fixes"][0]["artifactChanges"]
        self.assertEqual(change["replacements"][0]["insertedContent"]["text"].strip(" "), "\r\n")

    def test_a_built_in_module_is_not_named_as_a_file(self):
        self.save("m.als", "open util/ordering[A] open util/ordering[B] sig A, B {}\n"
                           "run { some first }")
        self.assertIn("<util/ordering>", self.text("m.als", status=2))
        for form in ("text", "json", "sarif"):
            self.assertNotIn("ordering.als", self.text("m.als", f"--format={form}", status=2))


class XmlTest(ProgramTest):
    def exported(self, model, *flags, status=1):
        self.save("m.als", model)
        self.call("check", "m.als", "--xml=out", *flags, status=status)
        return sorted((self.folder / "out").iterdir())

    def test_further_laps_of_the_loop_are_left_out(self):
        file, = self.exported(TEMPORAL)
        given = ("check", "m.als", "--counterexample", str(file))
        before = self.report(*given, status=1)["commands"][0]["instance"]
        tree = ElementTree.parse(file)
        tree.getroot().extend(tree.findall("instance")[-1:] * 2)
        tree.write(file)
        self.assertEqual(self.report(*given, status=1)["commands"][0]["instance"], before)

    def test_the_flag_for_overflow_is_named(self):
        model = "sig A {}\ncheck { (#A > 0 iff #A < 1) implies no A } for exactly 8 A"
        file, = self.exported(model, "--no-overflow")
        self.assertIn("add `--no-overflow`",
                      self.error("m.als", "--counterexample", str(file))["help"])

    def test_of_two_commands_with_one_label_the_scope_decides(self):
        second = self.exported(FAULTY + "check HasEnd for 4 but 5 Int\ncheck HasEnd for 4")[-1]
        second.write_text(second.read_text().replace("Node$", "Given$"))
        commands = self.report("check", "m.als", "--counterexample", second, status=1)["commands"]
        self.assertEqual([each["index"] for each in commands if "Given$" in str(each)], [3])

    def test_functions_and_witnesses_have_the_analyzers_labels(self):
        model = ("sig A { f: set A } fun roots: set A { A - A.f } pred has { some y: A | no y.f }\n"
                 "run { has and some x: A | x in roots }\nrun named { some x: A | no x.f }")
        labels = [{each.get("label") for each in ElementTree.parse(file).iter("skolem")}
                  for file in self.exported(model, status=0)]
        self.assertEqual(labels, [{"$has_y", "$x", "$this/roots"}, {"$named_x", "$this/roots"}])


class GraphvizTest(ProgramTest):
    def page_with(self, script, *flags):
        self.save("m.als", FAULTY)
        self.save("bin/dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        env = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        self.call("check", "m.als", "--html=p.html", *flags, status=1, env=env)
        return (self.folder / "p.html").read_text()

    def test_its_complaint_is_shown(self):
        self.assertIn("no such layout", self.page_with("echo no such layout >&2; exit 1"))

    def test_it_obeys_the_timeout(self):
        self.assertIn("The time ran out", self.page_with("exec sleep 100", "--timeout=2"))
