"""The language server under clients that break the protocol, hurry or vanish."""

import json
import os
import random
import select
import signal
import subprocess

from tests.cli.program import ASSAY, BROKEN, ENDLESS, FAULTY, TEMPORAL, ProgramTest
from tests.cli.test_debug import TEAMS
from tests.cli.test_unbounded import HARD, long_search

URI = "untitled:model"
DOCUMENT = {"textDocument": {"uri": URI}}


def frame(body):
    return b"Content-Length: %d\r\n\r\n" % len(body) + body


def message(method, params=None, **more):
    call = {"jsonrpc": "2.0", "method": method, "params": params, **more}
    return frame(json.dumps(call).encode())


def opened(text, uri=URI):
    document = {"uri": uri, "version": 0, "text": text}
    return message("textDocument/didOpen", {"textDocument": document})


def messages_in(output):
    while output:
        header, _, rest = output.partition(b"\r\n\r\n")
        length = int(header.removeprefix(b"Content-Length: "))
        yield json.loads(rest[:length])
        output = rest[length:]


START = message("initialize", {}, id="start")
END = message("shutdown", id="end") + message("exit")


class LanguageServerTest(ProgramTest):
    def answers(self, stream, status=0):
        """The id and the error code, or None, of each answer."""
        done = subprocess.run([ASSAY, "lsp"], input=stream, capture_output=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (status, b""))
        return [(each["id"], each.get("error", {}).get("code"))
                for each in messages_in(done.stdout) if "method" not in each]

    def results(self, stream, text):
        """The result of each request about `text`, by id. A change follows the requests at once."""
        change = {"textDocument": {"uri": URI, "version": 1}, "contentChanges": [{"text": ""}]}
        stream = START + opened(text) + stream + message("textDocument/didChange", change) + END
        return self.results_of(stream)

    def results_of(self, stream):
        output = self.call("lsp", input=stream, status=0).stdout
        return {each["id"]: each.get("result", each.get("error"))
                for each in messages_in(output) if "method" not in each}

    def test_a_request_is_answered_for_its_text_although_a_change_follows(self):
        text = "".join(f"sig S{number} {{}}\n" for number in range(300)) + FAULTY
        position = {"line": 302, "character": FAULTY.splitlines()[2].index("link")}
        asking = message("textDocument/completion", {**DOCUMENT, "position": position}, id=1)
        self.assertEqual(self.results(asking, text)[1][0]["label"], "link")

    def test_edits_have_the_line_ends_of_the_buffer(self):
        line = {"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 0}}
        asking = (message("textDocument/formatting", DOCUMENT, id=1)
                  + message("textDocument/codeAction", {**DOCUMENT, "range": line}, id=2))
        for end in ("\n", "\r\n", "\r"):
            results = self.results(asking, f"sig A {{}}{end}fact {{ some A lone A{end}    }}")
            cure = results[2][0]["arguments"][0]["changes"][URI]
            for edits in (results[1], cure):
                self.assertEqual({each["newText"].strip(" ") for each in edits} - {""}, {end})

    def test_rename_reaches_importers_wherever_the_root_is(self):
        library = self.save("hw10/lib/graph.als", "sig Node {}").as_uri()
        beside = self.save("hw10/lib/main.als", "open graph run { some Node }").as_uri()
        above = self.save("hw10/main.als", "open lib/graph run { some Node }").as_uri()
        document = {"textDocument": {"uri": library}}
        asking = (opened("sig Node {}", library)
                  + message("textDocument/rename", {
                      **document, "position": {"line": 0, "character": 5}, "newName": "N"}, id=1)
                  + message("textDocument/didClose", document) + END)
        start = message("initialize", {"rootUri": (self.folder / "hw1").as_uri()}, id=0)
        self.assertEqual(set(self.results_of(start + asking)[1]["changes"]), {library, beside})
        event = {"added": [{"uri": (self.folder / "hw10").as_uri()}], "removed": []}
        start += message("workspace/didChangeWorkspaceFolders", {"event": event})
        self.assertEqual(set(self.results_of(start + asking)[1]["changes"]),
                         {library, beside, above})

    @long_search
    def test_abc_does_not_outlive_it(self):
        self.save("abc", "#!/bin/sh\nexec sleep 600 3> alive\n").chmod(0o755)
        os.mkfifo(self.folder / "alive")
        scratch = self.folder / "scratch"
        scratch.mkdir()
        env = {**os.environ, "ASSAY_ABC": "./abc", "TMPDIR": str(scratch)}
        for number in (signal.SIGTERM, signal.SIGKILL):
            with self.subTest(number), subprocess.Popen(
                    [ASSAY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0,
                    cwd=self.folder, env=env) as server:
                assert server.stdin
                server.stdin.write(START + opened(HARD) + message("textDocument/didSave", DOCUMENT))
                # The pipe opens when ABC starts, and reaches its end when ABC does.
                with open(self.folder / "alive", "rb") as alive:
                    self.assertTrue(list(scratch.iterdir()))
                    server.send_signal(number)
                    server.wait(timeout=60)
                    self.assertTrue(select.select([alive], [], [], 60)[0])
                if number != signal.SIGKILL:
                    self.assertEqual((server.returncode, list(scratch.iterdir())), (1, []))

    def test_a_warning_has_its_code_and_its_cure_before_anything_is_executed(self):
        line = {"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 0}}
        stream = (START + opened("sig A { f: Int }\nfact { A.f > 1 + 1 }")
                  + message("textDocument/codeLens", DOCUMENT, id=1)
                  + message("textDocument/codeAction", {**DOCUMENT, "range": line}, id=2))
        with subprocess.Popen([ASSAY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as server:
            assert server.stdin and server.stdout
            server.stdin.write(stream)
            output = b""
            while b'"id":2' not in output:
                more = server.stdout.read(65536)
                self.assertTrue(more, "the server has ended")
                output += more
            output += server.communicate(END, timeout=120)[0]
        self.assertIn(b'"code":"union-of-numbers"', output)
        self.assertIn(b'"title":"write `plus[1, 1]`"', output)
        self.assertIn(b'"newText":"plus["', output)

    def test_the_change_since_a_command_last_passed_is_named(self):
        model = "sig A { f: set A }\nfact { %s f & iden }\ncheck { all a: A | a.f != a }\nrun {}"

        def edited(version, quantifier):
            return message("textDocument/didChange", {
                "textDocument": {"uri": URI, "version": version},
                "contentChanges": [{"text": model % quantifier}]})

        with subprocess.Popen([ASSAY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as server:
            def executed(stream, command, awaited):
                assert server.stdin and server.stdout
                server.stdin.write(stream + message("workspace/executeCommand", {
                    "command": "assay.execute", "arguments": [URI, command]}, id=command))
                output = b""
                while awaited not in output:
                    self.assertTrue(select.select([server.stdout], [], [], 60)[0], output)
                    output += server.stdout.read(65536)

            executed(START + opened(model % "no"), 0, b"no counterexample")
            # That another command passes in the new text does not make it the one to go back to.
            executed(edited(1, "lone"), 1, b"found an instance")
            executed(b"", 0, b"a recent change broke it")
            server.communicate(END, timeout=120)

    def test_a_dialogue_ends_in_a_fix_unless_the_text_changes(self):
        debug = message("workspace/executeCommand",
                        {"command": "assay.debug", "arguments": [URI, 0]}, id="debug")
        change = {"textDocument": {"uri": URI, "version": 1}, "contentChanges": [{"text": TEAMS}]}
        with subprocess.Popen([ASSAY, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as server:
            def after(stream, method="window/showMessageRequest"):
                assert server.stdin and server.stdout
                server.stdin.write(stream)
                while True:
                    self.assertTrue(select.select([server.stdout], [], [], 60)[0], method)
                    length = int(server.stdout.readline().split()[1]) + 2
                    body = b""
                    while len(body) < length:
                        body += server.stdout.read(length - len(body))
                    if json.loads(body).get("method") == method:
                        return json.loads(body)

            def press(shown, title):
                self.assertIn({"title": title}, shown["params"]["actions"])
                return frame(json.dumps({"id": shown["id"], "result": {"title": title}}).encode())

            first = after(START + opened(TEAMS) + debug)
            shown = after(press(after(press(first, "Yes")), "Back"))
            self.assertEqual(shown["params"], first["params"])
            while shown["params"]["message"].startswith("Can"):
                shown = after(press(shown, "No"))
            edit = after(press(shown, "Apply, and add the answers as tests"), "workspace/applyEdit")
            self.assertIn("expect 0", edit["params"]["edit"]["changes"][URI][-1]["newText"])
            stale = message("textDocument/didChange", change) + press(after(debug), "No")
            self.assertIn("has changed", after(stale, "window/showMessage")["params"]["message"])
            server.communicate(END, timeout=120)

    def test_the_order_of_a_session_is_enforced(self):
        hover = message("textDocument/hover", DOCUMENT, id=1)
        stream = hover + START + START + message("shutdown", id=2) + hover + message("exit")
        self.assertEqual(self.answers(stream),
                         [(1, -32002), ("start", None), ("start", -32600), (2, None), (1, -32600)])

    def test_what_is_malformed_is_answered_and_the_session_goes_on(self):
        for stream, answer in [
            (b"hello\r\n", (None, -32700)),
            (b"Content-Length: 99999999999\r\n\r\n{}", (None, -32700)),
            (frame(b"{"), (None, -32700)),
            (frame(b"[" * 200_000), (None, -32700)),
            (frame(b"[]"), (None, -32600)),
            (message(7, id=1), (1, -32600)),
            (message("textDocument/moniker", DOCUMENT, id=1), (1, -32601)),
            (message("textDocument/hover", 7, id=1), (1, -32602)),
            (message("textDocument/hover", DOCUMENT, id=1), (1, -32602)),
            (message("workspace/executeCommand", {"command": "other"}, id=1), (1, -32602)),
        ]:
            with self.subTest(stream[:80]):
                self.assertEqual(self.answers(START + stream + END)[1:], [answer, ("end", None)])

    def test_bad_notifications_are_not_answered(self):
        methods = [f"textDocument/did{what}" for what in ("Open", "Change", "Save", "Close")]
        methods += ["$/cancelRequest", "workspace/didChangeConfiguration", "unheard/of"]
        nonsense: list[object] = [None, 7, [], {}, {"textDocument": None}, DOCUMENT]
        stream = b"".join(message(method, params) for method in methods
                          for params in nonsense)
        self.assertEqual(self.answers(START + stream + END), [("start", None), ("end", None)])

    def test_it_ends_when_the_editor_vanishes_during_a_search(self):
        stream = START + opened(ENDLESS) + message("textDocument/didSave", DOCUMENT)
        self.answers(stream + b"Content-Length: 5\r\n\r\n{", status=1)
        self.answers(stream + message("exit"), status=1)
        reading, writing = os.pipe()
        os.close(reading)
        with open(writing, "wb") as closed:
            done = subprocess.run([ASSAY, "lsp"], input=stream, stdout=closed, timeout=120)
        self.assertEqual(done.returncode, 1)

    def test_it_ends_with_the_editors_process(self):
        for by_flag in (True, False):
            with subprocess.Popen(["sleep", "100"]) as editor:
                flags = [f"--clientProcessId={editor.pid}"] if by_flag else []
                start = message("initialize", {"processId": None if by_flag else editor.pid}, id=1)
                with subprocess.Popen([ASSAY, "lsp", *flags], stdin=subprocess.PIPE,
                                      stdout=subprocess.PIPE, bufsize=0) as server:
                    assert server.stdin and server.stdout
                    server.stdin.write(start)
                    self.assertTrue(server.stdout.read(1))
                    editor.kill()
                    editor.wait()
                    self.assertEqual(server.wait(timeout=60), 1)

    def test_each_request_of_a_hurried_editor_is_answered_once(self):
        choose = random.Random(1).choice
        stream = START + opened(FAULTY)
        for number in range(300):
            text = choose([FAULTY, TEMPORAL, ENDLESS, BROKEN, "", "\0"])
            change = {"textDocument": {"uri": URI, "version": number},
                      "contentChanges": [{"text": text}]}
            point = {"line": choose([0, 2, 2**40]), "character": choose([-1, 5, 15, 2**40])}
            query = choose(["hover", "definition", "documentSymbol", "codeLens", "codeAction",
                            "completion", "signatureHelp", "references", "documentHighlight",
                            "rename", "formatting"])
            stream += choose([
                message("textDocument/didChange", change),
                message("textDocument/didSave", DOCUMENT),
                message("textDocument/didClose", DOCUMENT) + opened(text),
                message("$/cancelRequest", {"id": number - 1}),
            ])
            params = {**DOCUMENT, "position": point, "range": {"start": point, "end": point},
                      "newName": "x"}
            stream += message(f"textDocument/{query}", params, id=number)
        answers = self.answers(stream + END)[1:-1]
        self.assertEqual(sorted(number for number, _ in answers), list(range(300)))
        self.assertLessEqual({code for _, code in answers},
                             {None, -32602, -32800, -32803})
