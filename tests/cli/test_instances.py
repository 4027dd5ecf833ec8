"""More than one instance, the list of commands, graphs, and the evaluator's loop."""

import json

from tests.cli.program import BROKEN, ENDLESS, FAULTY, ProgramTest

GRAPHS = """\
sig N { e: set N }
fun roots: set N { N - N.e }
run Simple { no iden & e and e = ~e } for exactly 4 N
run Directed {} for 3
pred Leaves[x: N] { some x.e }
run Leaves for 2
run Either { no N or some x: N | some x.e } for 2
check Empty { no e } for 0
"""

LAMPS = """\
sig Lamp {}
var sig Lit in Lamp {}
fun dark: set Lamp { Lamp - Lit }
run Any { some Lamp } for 2 but 3 steps
"""


def lit(instance, steps):
    states, loop = instance["states"], instance["loop"]
    trace = states + states[loop:] * steps
    return [state["Lit"] for state in trace[:steps]]


class EnumerationTest(ProgramTest):
    def commands(self, text, *flags, status=0):
        self.save("m.als", text)
        return self.report("check", "m.als", *flags, status=status)["commands"]

    def test_renamings_are_left_out(self):
        commands = self.commands(GRAPHS, "--instances=all")
        # The numbers of unlabelled graphs on 4 nodes, and of relations on at most 3.
        self.assertEqual([len(each["instances"]) for each in commands], [11, 117, 13, 11, 0])
        for each in commands:
            self.assertTrue(each["exhausted"])
            self.assertEqual(next(iter(each["instances"]), None), each.get("instance"))

    def test_renamings_of_regular_instances_are_left_out_too(self):
        commands = self.commands("sig A { f: disj one A } sig B {}\nrun {} for exactly 8 A, 0 B\n"
                                 "run {} for 0 A, exactly 300 B", "--instances=all")
        # A permutation is known by the lengths of its cycles, and 8 has 22 partitions.
        self.assertEqual([len(each["instances"]) for each in commands], [22, 1])

    def test_without_symmetry_breaking_each_is_written_differently(self):
        commands = self.commands(GRAPHS, "--instances=all", "--no-symmetry-breaking")
        # A witness counts, unless it is one side of a choice.
        for each, count in zip(commands, [2 ** 6, 1 + 3 * 2 + 3 * 2 ** 4 + 2 ** 9, 26, 18, 0]):
            self.assertEqual(len(each["instances"]), count)
            self.assertEqual(len(set(map(json.dumps, each["instances"]))), count)

    def test_a_number_is_a_limit_and_threads_change_nothing(self):
        one, two = (self.commands(GRAPHS, "--instances=12", "--jobs", jobs) for jobs in "12")
        self.assertEqual(one, two)
        self.assertEqual([(len(each["instances"]), each["exhausted"]) for each in one[:2]],
                         [(11, True), (12, False)])
        text = self.text("check", "m.als", "--instances=12", "--command=Simple", status=0)
        self.assertIn("10 more and no others", text)
        self.assertIn("instance 11\n", text)

    def test_a_trace_is_not_counted_again_when_it_is_unrolled(self):
        model = "var lone sig On {}\nrun {} for 1 but 3 steps\n"
        for flag in "--jobs=1", "--no-symmetry-breaking":
            instances = self.commands(model, "--instances=all", flag)[0]["instances"]
            # Binary words that repeat, written with 1, 2 and 3 letters.
            self.assertEqual([len(each["states"]) for each in instances],
                             [1] * 2 + [2] * 4 + [3] * 12)

    def test_each_move_keeps_its_part_and_changes_the_next(self):
        def reached(move):
            [command] = self.commands(LAMPS, "--instances=all", "--next", move)
            self.assertTrue(command["exhausted"])
            return command["instances"]

        def lamps(instances):
            return [len(each["states"][0]["Lamp"]) for each in instances]

        self.assertEqual(sorted(lamps(reached("configuration"))), [1, 2])
        for move, step in ("first-state", 0), ("fork:1", 1), ("fork:2", 2):
            instances = reached(move)
            [count] = set(lamps(instances))
            self.assertEqual(len({json.dumps(lit(each, step)) for each in instances}), 1)
            self.assertEqual(sorted(len(lit(each, step + 1)[-1]) for each in instances),
                             list(range(count + 1)))
        traces = reached("trace")
        self.assertEqual(len(set(lamps(traces))), 1)
        self.assertEqual(len({json.dumps(lit(each, 9)) for each in traces}), len(traces))
        self.assertEqual(len(reached("fork:3")), 1)

    def test_moves_follow_one_another(self):
        first, second, third = self.commands(LAMPS, "--next=configuration",
                                             "--next=fork:1")[0]["instances"]
        self.assertNotEqual(first["states"][0]["Lamp"], second["states"][0]["Lamp"])
        self.assertEqual(second["states"][0], third["states"][0])
        self.assertNotEqual(lit(second, 2), lit(third, 2))

    def test_a_timeout_keeps_what_was_found(self):
        [command] = self.commands("sig N { e: set N }\nrun {} for 9\n", "--instances=all",
                                  "--timeout=2", status=3)
        self.assertGreater(len(command["instances"]), 1)
        self.assertFalse(command["exhausted"])

    def test_bad_values_are_refused(self):
        for flag in "--instances=0", "--instances=some", "--next=fork", "--next=fork:-1":
            self.assertIn(flag.split("=")[1], self.call("check", "m.als", flag,
                                                        status=2).stderr.decode())


class ViewTest(ProgramTest):
    def test_commands_are_listed_and_not_executed(self):
        self.save("m.als", ENDLESS)
        self.assertEqual(self.text("commands", "m.als", status=0),
                         "0  run Quick for 1  (line 2)\n"
                         "1  run Endless for exactly 61 Hole  (line 3)\n")
        [listed] = self.report("commands", "m.als", "--command=End*", status=0)["commands"]
        self.assertEqual((listed["index"], listed["expects_instance"]), (1, True))
        self.assertEqual(self.error("commands", "-", input=BROKEN.encode())["code"], "unknown-name")

    def test_functions_without_parameters_are_shown_unless_they_cost_too_much(self):
        self.save("m.als", """one sig A, B {}
            fun both: set univ { A + B }
            private fun hidden: set univ { A }
            fun again: set univ { again }
            fun vast: set Int { {a: Int | no b, c, d, e: Int | a < b and b < c and c < a + d + e} }
            fun total: Int { #both }
            run {} for 7 Int""")
        [command] = self.report("check", "m.als", "--dot=out", status=0)["commands"]
        functions = command["instance"]["functions"]
        self.assertEqual({each["name"]: each["values"] for each in functions},
                         {"both": [[["A$0"], ["B$0"]]], "total": [[["2"]]]})
        self.assertRegex(self.text("check", "m.als", status=0), r"fun both +A, B")
        [graph] = (path.read_text() for path in self.folder.glob("out/*.dot"))
        self.assertIn(r'"A$0\nfun both"', graph)
        self.assertIn(r'"fun total\n2"', graph)

    def test_a_graph_has_the_tuples_of_its_own_side_and_escapes_strings(self):
        self.save("m.als", FAULTY + r'one sig S { s: String } { s = "a\"]; &lt; \\N" }')
        [pair] = self.report("m.als", "--pairs=1", "--command=HasEnd", "--dot=out",
                             status=1)["commands"][0]["pairs"]
        for side in "counterexample", "nearest":
            graph = (self.folder / f"out/0-HasEnd-1-{side}.dot").read_text()
            self.assertEqual(graph.count(" -> "), len(pair[side]["states"][0]["link"]))
            self.assertIn(r's: \"a\\\"]; &amp;lt; \\\\N\"', graph)

    def test_eval_reads_expressions_and_moves_until_the_input_ends(self):
        self.save("m.als", LAMPS)
        lines = b"#Lamp\n\nLmap\n:next configuration\r\n#Lamp"
        first, error, moved, second = map(json.loads, self.text(
            "eval", "m.als", "--format=json", input=lines, status=2).splitlines())
        self.assertEqual(error["diagnostics"][0]["code"], "unknown-name")
        self.assertEqual(len(moved["commands"][0]["instances"]), 2)
        self.assertEqual({each["commands"][0]["value"]["instance"][0][0][0]
                          for each in (first, second)}, {"1", "2"})
        self.assertIn("no other", self.text("eval", "m.als", input=b":next fork:9\n", status=0))
        self.assertEqual(self.text("eval", "m.als", input=b":quit\nLmap\n", status=0), "")

    def test_eval_without_an_expression_needs_an_instance_and_a_file(self):
        self.save("m.als", "sig A {}\ncheck { A = A }\n")
        self.assertIn("no selected command", self.text("eval", "m.als", input=b"A\n", status=2))
        self.assertIn(b"must be a file", self.call("eval", "-", input=b"", status=2).stderr)
