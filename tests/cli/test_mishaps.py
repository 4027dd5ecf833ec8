"""Hostile text, time limits, interruptions and output that cannot be written."""

import json
import os
import re
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

from tests.cli.program import ASSAY, ENDLESS, FAULTY, ProgramTest

HOSTILE = Path(__file__).with_name("hostile.als").read_text().replace("ESC", "\x1b")
# With the folder that the slash makes, the path holds a whole end tag.
HOSTILE_NAME = "<!--</script><img src=x>\"\\'\x1b[2J\u009b\n$(id).als"
CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]")


class Elements(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags = []
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)


class HostileText(ProgramTest):
    def setUp(self):
        super().setUp()
        self.save(HOSTILE_NAME, HOSTILE)

    def test_terminal_sees_no_control_character(self):
        self.save("bad\x1b.als", HOSTILE + "\x1b[0m")
        for status, *arguments in ((1, "check"), (1, "locate"), (1, "fix"),
                                   (2, "locate", "bad\x1b.als"), (2, "locate", "--command=\x1b")):
            text = self.text(*arguments, HOSTILE_NAME, status=status)
            self.assertNotRegex(text, CONTROLS)
            self.assertIn("\\x1b", text)
        self.assertNotRegex(self.text("eval", HOSTILE_NAME, "Page.title", status=1), CONTROLS)
        self.assertNotRegex(self.call("--\x1b[2J", "x", status=2).stderr.decode(), CONTROLS)

    def test_json_and_sarif_give_the_name_back(self):
        text = self.text("fix", HOSTILE_NAME, "--format=json", status=1)
        self.assertNotRegex(text, CONTROLS)
        self.assertEqual(json.loads(text)["suspects"][0]["file"], HOSTILE_NAME)
        text = self.text("fix", HOSTILE_NAME, "--format=sarif", status=1)
        self.assertNotRegex(text, CONTROLS)
        place = json.loads(text)["runs"][0]["results"][0]["locations"][0]["physicalLocation"]
        self.assertEqual(unquote(place["artifactLocation"]["uri"]), HOSTILE_NAME)

    def test_page_gains_no_element(self):
        self.save("plain.als", FAULTY)
        pages = []
        for name in ("plain.als", HOSTILE_NAME):
            self.call("fix", name, "--html=page.html", status=1)
            pages.append((self.folder / "page.html").read_text())
        self.assertEqual(Elements(pages[0]).tags, Elements(pages[1]).tags)
        self.assertNotRegex(pages[1], CONTROLS)

    def test_xml_is_well_formed(self):
        self.call(HOSTILE_NAME, "--xml=out", status=1)
        path = self.folder / "out/0-HasEnd-1-counterexample.xml"
        self.assertNotRegex(path.read_text(), "[\x1b\x9b]")
        labels = [atom.attrib["label"] for atom in ElementTree.parse(path).iter("atom")]
        self.assertTrue(any("</script>" in label for label in labels))

    def test_name_that_is_not_utf8(self):
        name = os.fsdecode(b"caf\xe9.als")
        self.save(name, FAULTY)
        self.assertIn("caf\\xe9.als:3:", self.text(name, "--html=p.html", "--xml=out", status=1))
        self.assertEqual(self.report(name, status=1)["model"], "caf\ufffd.als")
        ElementTree.parse(self.folder / "out/1-Chain-instance.xml")


class Stopping(ProgramTest):
    def setUp(self):
        super().setUp()
        self.save("m.als", ENDLESS)

    def test_timeout_prints_what_is_known(self):
        report = self.report("m.als", "--timeout=1.5", "--jobs=1", status=3)
        self.assertEqual([command["verdict"] for command in report["commands"]], ["sat", "unknown"])
        self.assertEqual(report["ending"], "timeout")

    def test_interrupt_prints_what_is_known(self):
        self.save("first.als", FAULTY)
        command = [ASSAY, "first.als", "m.als", "m.als", "--format=json", "--jobs=1"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, bufsize=0) as process:
            self.addCleanup(process.kill)
            assert process.stdout
            self.assertEqual(json.loads(process.stdout.readline())["ending"], "finished")
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            rest, errors = process.communicate(timeout=60)
        self.assertEqual(json.loads(rest)["ending"], "interrupted")
        self.assertIn(b"interrupted before 1 of 3 models", errors)
        self.assertEqual(process.returncode, 1)


class Output(ProgramTest):
    def setUp(self):
        super().setUp()
        self.save("m.als", FAULTY)

    def test_full_disk(self):
        with open("/dev/full", "wb") as full:
            self.assertIn(b"No space left", self.call("m.als", status=2, stdout=full).stderr)
        self.assertIn("No space left", self.error("m.als", "--html=/dev/full")["message"])

    def test_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertIn(b"Broken pipe", self.call("m.als", "m.als", status=2, stdout=writer).stderr)
        os.close(writer)

    def test_non_blocking_pipes_are_waited_for(self):
        model = b"sig A {}\n" + b"// a remark\n" * 50_000
        (source, feed), (drain, sink) = os.pipe(), os.pipe()
        for end in (source, sink):
            os.set_blocking(end, False)
        with subprocess.Popen([ASSAY, "fmt", "-"], stdin=source, stdout=sink) as process:
            os.close(source)
            os.close(sink)
            # Small pieces leave the one pipe empty, and the other full, again and again.
            with open(feed, "wb", buffering=0) as writer:
                for line in model.splitlines(keepends=True):
                    writer.write(line)
            with open(drain, "rb", buffering=0) as reader:
                output = b"".join(iter(lambda: reader.read(16), b""))
        self.assertEqual((process.returncode, len(output)), (0, len(model)))

    def test_report_survives_a_page_that_cannot_be_written(self):
        report = self.report("m.als", "--html=missing/page.html", status=2)
        self.assertIn("cannot write `missing/page.html`", report["diagnostics"][-1]["message"])
        self.assertTrue(report["suspects"])

    def test_page_never_replaces_the_model(self):
        (self.folder / "page.html").symlink_to("m.als")
        self.assertIn("one of the inputs", self.error("m.als", "--html=page.html")["message"])
        self.assertEqual((self.folder / "m.als").read_text(), FAULTY)
