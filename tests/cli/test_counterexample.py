"""--counterexample and --xml."""

from tests.cli.program import CORRECT, FAULTY, TEMPORAL, ProgramTest

# A circle of three, under names that the search would not choose.
CIRCLE = """\
<alloy builddate="2025-01-09">
<instance bitwidth="4" maxseq="3" command="Check HasEnd for 3" filename="C:\\caf\u00e9\\m.als">
<sig label="seq/Int" ID="0" parentID="1" builtin="yes"/>
<sig label="Int" ID="1" parentID="2" builtin="yes"/>
<sig label="String" ID="3" parentID="2" builtin="yes"/>
<sig label="this/Node" ID="4" parentID="2">
  <atom label="Node$7"/> <atom label="Node$8"/> <atom label="Node$9"/>
</sig>
<field label="link" ID="5" parentID="4">
  <tuple> <atom label="Node$7"/> <atom label="Node$9"/> </tuple>
  <tuple> <atom label="Node$8"/> <atom label="Node$7"/> </tuple>
  <tuple> <atom label="Node$9"/> <atom label="Node$8"/> </tuple>
  <types> <type ID="4"/> <type ID="4"/> </types>
</field>
<sig label="univ" ID="2" builtin="yes"/>
</instance>
</alloy>
"""
LAST_LINK = '<tuple> <atom label="Node$9"/> <atom label="Node$8"/> </tuple>'


class GivenCounterexample(ProgramTest):
    def pairs(self, model, xml):
        self.save("m.als", model)
        self.save("i.xml", xml)
        return self.report("m.als", "--counterexample=i.xml", status=1)["commands"][0]["pairs"]

    def refusal(self, model, xml):
        self.save("m.als", model)
        self.save("i.xml", xml)
        error = self.error("m.als", "--counterexample=i.xml")
        return f"{error['file']}:{error['start']['line']}: {error['message']}"

    def test_the_very_instance_is_explained_however_it_was_saved(self):
        for xml in (CIRCLE, CIRCLE.encode("utf-8-sig"), CIRCLE.encode("utf-16"),
                    CIRCLE.replace("\n", "\r\n").encode("cp1252")):
            pair, = self.pairs(FAULTY, xml)
            self.assertCountEqual(map("->".join, pair["counterexample"]["states"][0]["link"]),
                                  ["Node$7->Node$9", "Node$8->Node$7", "Node$9->Node$8"])

    def test_exported_pairs_come_back(self):
        for model, stem in ((FAULTY, "0-HasEnd-1"), (TEMPORAL, "0-AtMostOne-1")):
            self.save("m.als", model)
            first = self.report("m.als", "--xml=out", status=1)["commands"][0]["pairs"][0]
            again, = self.pairs(model, (self.folder / f"out/{stem}-counterexample.xml").read_text())
            self.assertEqual(*(
                ([{name: sorted(tuples) for name, tuples in state.items()}
                  for state in pair["counterexample"]["states"]], pair["counterexample"]["loop"])
                for pair in (first, again)))
            nearest = (self.folder / f"out/{stem}-nearest.xml").read_text()
            self.assertIn("the assertion holds", self.refusal(model, nearest))

    def test_refusals_name_the_cause(self):
        for model, xml, cause in (
            (CORRECT, CIRCLE, "m.als:3: .*breaks this fact"),
            (FAULTY, CIRCLE.replace(LAST_LINK, ""), "m.als:6: .*the assertion holds"),
            (FAULTY, CIRCLE.replace(LAST_LINK, LAST_LINK + LAST_LINK.replace("$8", "$7")),
             "m.als:1: .*breaks this declaration"),
            (FAULTY.replace("HasEnd for 3", "HasEnd for 2"), CIRCLE, "m.als:6: .*Node"),
            (FAULTY + "sig Other {}", CIRCLE, "i.xml:2: .*lacks the model's sig `Other`"),
            (FAULTY, CIRCLE.replace("this/Node", "this/Knot"), "i.xml:6: .*no sig `this/Knot`"),
            (FAULTY, CIRCLE.replace('"link"', '"next"'), "i.xml:9: .*no field `next`"),
            (FAULTY, CIRCLE.replace(LAST_LINK, LAST_LINK.replace("$8", "$1")),
             "i.xml:12: no sig holds the atom `Node.1`"),
            (FAULTY, CIRCLE.replace(LAST_LINK, "<tuple/>"), "i.xml:12: .*2 columns"),
            (FAULTY, CIRCLE.replace('"4" maxseq', '"99" maxseq'), "i.xml:2: .*bitwidth"),
            (FAULTY, CIRCLE[:400], "i.xml:.*not valid XML"),
            (FAULTY, "<html/>", "i.xml:1: .*no Alloy instance"),
            ("sig Node { link: lone Node }\nrun {}", CIRCLE, "expects an instance"),
        ):
            with self.subTest(cause):
                self.assertRegex(self.refusal(model, xml), cause)

    def test_missing_file(self):
        self.save("m.als", FAULTY)
        self.assertIn("none.xml", self.error("m.als", "--counterexample=none.xml")["message"])
