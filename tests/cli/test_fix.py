"""`assay fix`: diffs that `patch` takes, a careful --write, and hints that tell no answer."""

import resource
import subprocess

from tests.cli.program import CORRECT, FAULTY, ProgramTest

ACCENTED = "// caf\u00e9\n" + FAULTY
PATCHABLE = {
    "plain": FAULTY.encode(),
    "crlf": FAULTY.replace("\n", "\r\n").encode(),
    "mark": FAULTY.encode("utf-8-sig"),
    "windows-1252": ACCENTED.encode("cp1252"),
    "one unfinished line": FAULTY.replace("\n", " ").encode(),
    "escape nearby": ("// \x1b[31m\n" + FAULTY).encode(),
}


class Diffs(ProgramTest):
    def test_patch_does_what_write_does(self):
        for form, content in PATCHABLE.items():
            with self.subTest(form):
                patched, written = self.save('a "b".als', content), self.save("w.als", content)
                diff = self.call("fix", patched.name, "--max-fixes=1", status=1).stdout
                self.assertEqual(patched.read_bytes(), content)
                subprocess.run(["patch", "-p0", "--fuzz=0", "--silent", "--batch"], input=diff,
                               cwd=self.folder, check=True)
                self.call("fix", "w.als", "--max-fixes=1", "--write", status=0)
                self.assertEqual(patched.read_bytes(), written.read_bytes())
                self.call("check", "w.als", status=0)

    def test_at_most_three_and_the_claim_is_bounded(self):
        self.save("m.als", FAULTY)
        text = self.text("fix", "m.als", status=1)
        self.assertIn(text.count("\n--- m.als\n"), (1, 2, 3))
        self.assertIn("within the commands' scopes", " ".join(text.split()))

    def test_nothing_to_fix(self):
        model = self.save("m.als", CORRECT)
        self.assertIn("nothing to fix", self.text("fix", "m.als", "--write", status=0))
        self.assertEqual(model.read_text(), CORRECT)

    def test_no_fix_shows_the_ranking(self):
        self.save("m.als", "sig A {}\nfact Empty { no A }\nrun { some A and no A }")
        text = self.text("fix", "m.als", "--write", "--suspect=Empty", "--timeout=1", status=1)
        self.assertIn("no convincing", text.lower())


class Write(ProgramTest):
    def test_keeps_encoding_line_ends_permissions_and_links(self):
        def encoded(text):
            return ("// caf\u00e9\n" + text).replace("\n", "\r\n").encode("utf-16")

        target = self.save("real/m.als", encoded(FAULTY))
        target.chmod(0o640)
        (self.folder / "link.als").symlink_to("real/m.als")
        self.assertTrue(self.report("fix", "link.als", "--write", status=0)["written"])
        plain = self.save("plain.als", FAULTY)
        self.call("fix", "plain.als", "--write", status=0)
        self.assertEqual(target.read_bytes(), encoded(plain.read_text()))
        self.assertEqual(target.stat().st_mode & 0o777, 0o640)
        self.assertTrue((self.folder / "link.als").is_symlink())
        self.assertEqual(list(target.parent.iterdir()), [target])

    def test_the_import_beside_the_model_is_fixed_when_a_link_leads_there(self):
        declarations, commands = FAULTY.split("assert")
        meant, other = self.save("real/lib.als", declarations), self.save("lib.als", declarations)
        self.save("real/m.als", "open lib\nassert" + commands)
        (self.folder / "link").symlink_to(self.save("real/deep/empty", "").parent)
        self.call("fix", "link/../m.als", "--write", "--max-fixes=1", status=0)
        self.assertEqual(meant.read_text(), CORRECT.split("assert")[0])
        self.assertEqual(other.read_text(), declarations)

    def test_read_only_file_is_left_and_the_fix_still_shown(self):
        model = self.save("m.als", FAULTY)
        model.chmod(0o444)
        text = self.text("fix", "m.als", "--write", status=2)
        self.assertIn("read-only", text)
        self.assertIn("+++ m.als", text)
        self.assertEqual(model.read_text(), FAULTY)

    def test_write_that_fails_midway_loses_nothing(self):
        model = self.save("m.als", FAULTY)
        error = self.error("fix", "m.als", "--write",
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40)))
        self.assertIn("cannot write `m.als`", error["message"])
        self.assertEqual(model.read_text(), FAULTY)
        self.assertEqual(list(self.folder.iterdir()), [model])


class Hints(ProgramTest):
    def outputs(self, *arguments):
        """The text, the JSON, the SARIF and the data of the page."""
        reports = [self.text(*arguments, "m.als", "--format", form, "--html=p.html", status=1)
                   for form in ("text", "json", "sarif")]
        page = (self.folder / "p.html").read_text()
        return [*reports, page.split('type="application/json">')[1].split("</script>")[0]]

    def test_no_format_has_the_answer(self):
        # Only the word `lone`, which the model does not have, makes both commands pass.
        self.save("m.als", "sig A {}\nfact { some A }\n"
                           "check { #A < 2 }\nrun { no A }\nrun { some A }\n")
        for verb in ("fix", "locate"):
            for output in self.outputs(verb):
                self.assertRegex(output, r"\blone\b")
            for output in self.outputs(verb, "--hint"):
                self.assertNotRegex(output, r"\blone\b")
                self.assertRegex(output, r'hint: |"hints"|"ruleId":"hint"')
