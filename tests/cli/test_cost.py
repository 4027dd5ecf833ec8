"""What a hard command shows: progress, statistics and its clauses."""

import os
import pty
import subprocess

from tests.cli.program import ASSAY, ENDLESS, TEMPORAL, ProgramTest

COSTLY = """\
sig N { e: set N }
fact {
  no iden & e
  all a, b, c, d: N | a -> b + b -> c + c -> d in e implies a -> d in e
}
run { some e } for 7
"""


def solutions(clauses):
    """Each as a set of true literals, which may leave variables open."""
    if not clauses:
        yield set()
        return
    shortest = min(clauses, key=len)
    for literal in (shortest[0], -shortest[0]) if shortest else ():
        rest = [[other for other in clause if other != -literal]
                for clause in clauses if literal not in clause]
        yield from ({literal} | solution for solution in solutions(rest))


class CostTest(ProgramTest):
    def test_statistics_name_the_costliest_statement(self):
        self.save("m.als", COSTLY)
        statistics = self.report("check", "m.als", "--stats", status=0)["commands"][0]["statistics"]
        first = statistics["costliest"][0]
        self.assertEqual(first["start"]["line"], 4)
        self.assertGreater(2 * first["clauses"], statistics["clauses"])
        self.assertRegex(self.text("check", "m.als", "--stats", status=0),
                         r"clauses over \d+ variables\n +\d+%  line 4  all a, b")

    def test_dimacs_has_a_solution_just_if_the_command_has_an_instance(self):
        self.save("m.als", "one sig A, B {} sig S in A + B {}\n"
                           "run { one S and A not in S } run { one S and A + B in S } expect 0")
        for index, expected in (0, ["S B$0"]), (1, None):
            self.call("check", "m.als", f"--command={index}", "--cnf=m.cnf", status=0)
            lines = [line.split() for line in (self.folder / "m.cnf").read_text().splitlines()]
            legend = {int(line[1]): " ".join(line[2:]) for line in lines if line[0] == "c"}
            clauses = [list(map(int, line[:-1])) for line in lines if line[0] not in "cp"]
            self.assertIn(["p", "cnf", str(max(abs(each) for clause in clauses for each in clause)),
                           str(len(clauses))], lines)
            found = next(solutions(clauses), None)
            self.assertEqual(found and [legend[each] for each in found if each in legend], expected)

    def test_dimacs_is_for_one_static_command(self):
        self.save("m.als", ENDLESS)
        self.assertIn("one command", self.error("check", "m.als", "--cnf=m.cnf")["message"])
        self.save("m.als", TEMPORAL)
        self.assertIn("without `var`", self.error("check", "m.als", "--cnf=m.cnf")["message"])

    def test_a_terminal_shows_the_phase_the_length_and_the_time(self):
        self.save("m.als", ENDLESS + "var sig On in Hole {}\n")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([ASSAY, "check", "m.als", "--command=Endless", "--timeout=100"],
                              cwd=self.folder, env={**os.environ, "TERM": "xterm"},
                              stdout=subprocess.DEVNULL, stderr=terminal) as program:
            shown = b""
            while b"solving" not in shown:
                shown += os.read(screen, 4096)
            program.terminate()
        self.assertRegex(shown.decode(), r"[1-9]\d*\.\d s  Endless: solving traces of length 1")
