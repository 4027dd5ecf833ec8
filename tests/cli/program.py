"""What the tests of the command line share: a scratch folder, the program and a few models."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ASSAY = os.path.abspath(os.environ.get("ASSAY", "build/assay"))

# The fact forbids loops of one step only.
FAULTY = """\
sig Node { link: lone Node }
fact Acyclic {
  all n: Node | n not in n.link
}
assert HasEnd { some Node implies some n: Node | no n.link }
check HasEnd for 3
run Chain { some link.link } for 3
"""
CORRECT = FAULTY.replace("in n.link", "in n.^link")
BROKEN = "sig Node { link: lone Nod }\nrun {}\n"

TEMPORAL = """\
sig Key {}
var sig Held in Key {}
pred take[k: Key] { k not in Held and Held' = Held + k }
pred idle { Held' = Held }
fact Behaviour { no Held and always (idle or some k: Key | take[k]) }
check AtMostOne { always lone Held } for 2
"""

# The second command is a pigeonhole problem that no solver finishes.
ENDLESS = """\
sig Hole { near: set Hole }
run Quick { some Hole } for 1
run Endless {
  some disj a, b: Hole | a in b.near
  all h: Hole | one h.near and h not in h.near
  near = ~near
} for exactly 61 Hole
"""


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def save(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def call(self, *arguments, status, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([ASSAY, *arguments], cwd=self.folder, timeout=120, **options)
        self.assertEqual(done.returncode, status, (done.stdout, done.stderr))
        return done

    def text(self, *arguments, status, **options):
        return self.call(*arguments, status=status, **options).stdout.decode()

    def report(self, *arguments, status, **options):
        return json.loads(self.text(*arguments, "--format=json", status=status, **options))

    def error(self, *arguments, **options):
        """The first error in the report of a run that must have one."""
        diagnostics = self.report(*arguments, status=2, **options)["diagnostics"]
        return next(each for each in diagnostics if each["severity"] == "error")
