"""The installed program, its Debian packages, its manual page and its completions."""

import json
import re
import shlex

from tests.system.package.installed import BUILD, InstalledTest

FLAG = re.compile(r"--[a-z][a-z-]*")
COMPLETIONS = {"bash": "share/bash-completion/completions/assay",
               "fish": "share/fish/vendor_completions.d/assay.fish",
               "zsh": "share/zsh/site-functions/_assay"}
# Each prints what its shell offers for the last of some words.
COMPLETE = {
    "bash": 'source {file}; COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); '
            '_assay; echo "${{COMPREPLY[@]}}"',
    "fish": "source {file}; complete --do-complete '{words}'",
    # zsh completes only on a terminal, so this prints what the script hands to it.
    "zsh": "_arguments _describe () {{ print -l -- $@ $verbs }}; complete() {{ source {file} }}; "
           "words=({words}); CURRENT=$#words; complete",
}


class ProgramTest(InstalledTest):
    def assert_locates(self, prefix):
        model = prefix / "share/doc/assay/examples/queue.als"
        report = json.loads(self.call(prefix / "bin/assay", model, "--format=json", status=1))
        self.assertIn("c not in c.behind", model.read_text().split("\n")[
            report["suspects"][0]["start"]["line"] - 1])
        # This one opens a util module, which has to be inside the program.
        self.call(prefix / "bin/assay", model.with_name("relay.als"), status=1)

    def flags_by_verb(self, program):
        overview = self.call(program, "--help")
        verbs = re.findall(r"^  ([a-z]+) ", overview, re.MULTILINE)
        self.assertLessEqual({"check", "locate", "fix", "lsp"}, set(verbs))
        return {verb: set(FLAG.findall(self.call(program, verb, "--help"))) for verb in verbs}

    def offered(self, prefix, shell, words):
        file = shlex.quote(str(prefix / COMPLETIONS[shell]))
        return self.call(shell, "-c", COMPLETE[shell].format(file=file, words=words))

    def test_the_installed_program_locates_a_fault(self):
        self.assert_locates(self.install())

    def test_the_debian_packages_can_be_installed_and_work(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [program], [library] = self.folder.glob("assay_*.deb"), self.folder.glob("libassay-*.deb")
        self.call("apt-get", "install", "--simulate", program, library)
        self.assertIn("libcadical-dev", self.call("dpkg-deb", "--field", library, "Depends"))
        self.assertIn("/assayConfig.cmake", self.call("dpkg-deb", "--contents", library))

        self.call("dpkg-deb", "--extract", program, "root")
        prefix = self.folder / "root/usr"
        self.assert_locates(prefix)
        self.assertTrue((prefix / "share/zsh/vendor-completions/_assay").exists())
        depends = self.call("dpkg-deb", "--field", program, "Depends")
        packages = [entry.split()[0] for entry in depends.split(",")]
        provided = self.call("dpkg", "--listfiles", *packages)
        headers = self.call("objdump", "-p", prefix / "bin/assay")
        for needed in re.findall(r"NEEDED +(\S+)", headers):
            self.assertIn(f"/{needed}\n", provided)

    def test_the_manual_page_names_every_flag(self):
        prefix = self.install()
        page = prefix / "share/man/man1/assay.1.gz"
        self.call("mandoc", "-T", "lint", "-W", "error", page)
        text = re.sub(".\b", "", self.call("mandoc", "-T", "ascii", page))
        flags = self.flags_by_verb(prefix / "bin/assay")
        self.assertEqual(set(FLAG.findall(text)), {"--version"}.union(*flags.values()))

    def test_each_shell_offers_the_flags_of_each_verb(self):
        prefix = self.install()
        for verb, flags in self.flags_by_verb(prefix / "bin/assay").items():
            for shell in COMPLETIONS:
                with self.subTest(shell=shell, verb=verb):
                    self.assertIn(verb, self.offered(prefix, shell, f"assay {verb[:2]}"))
                    self.assertIn("--version", self.offered(prefix, shell, "assay --v"))
                    offered = self.offered(prefix, shell, f"assay {verb} --")
                    self.assertEqual(set(FLAG.findall(offered)), flags)
