import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { test as nodeTest } from "node:test";
import { URL } from "node:url";
import { CAPABILITIES, edited, Editor, positionOf, slice } from "./editor.js";

const test = (name, body) => nodeTest(name, { timeout: 60_000 }, body);

const GRAPH = `sig Node { link: lone Node }
fact Acyclic {
  /* 😀😀 é */ all n: Node | n not in n.link
}
`;
const COMMANDS = `assert HasEnd { some Node implies some n: Node | no n.link }
check HasEnd for 3
run Chain { some link.link } for 3
`;
const FAULTY = GRAPH + COMMANDS;
// An odd number of atoms cannot be paired off, which no solver finds out in time.
const ENDLESS = `sig Hole { near: set Hole }
run Endless { near = ~near and all h: Hole | one h.near and h not in h.near } for exactly 61 Hole
`;

const some = (problems) => problems.length > 0;
const none = (problems) => problems.length === 0;
const titles = async (editor, uri) => (await editor.ask("codeLens", uri)).map((lens) => lens.command.title);
const actionsAt = (editor, uri, range) => editor.ask("codeAction", uri, { range, context: { diagnostics: [] } });

async function saved(editor, text) {
  const uri = editor.open(editor.uri("model.als"), text);
  editor.save(uri);
  await editor.settle(uri);
  return uri;
}

for (const [name, spell] of Object.entries({
  "line feeds": (text) => text,
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "a byte-order mark and one line": (text) => `\ufeff${text.replaceAll("\n", " ")}`,
  "half a surrogate pair": (text) => text.replace("é", "\ud83d"),
})) {
  test(`errors come and go as you type, with ${name}`, async (t) => {
    const editor = await Editor.start(t);
    const text = spell(FAULTY.replace("in n.link", "in n.lnk"));
    const uri = editor.open(editor.uri("never saved.als"), text);
    const [error] = await editor.problems(uri);
    assert.equal(slice(text, error.range), "lnk");
    assert.equal(error.severity, 1);
    assert.match(error.message, /`link`/);
    editor.change(uri, "sig A {");
    assert.equal((await editor.problems(uri))[0].severity, 1);
    editor.change(uri, spell(FAULTY));
    assert.deepEqual(await editor.problems(uri), []);
  });
}

test("saving marks the failure and its suspects, and the quick fix removes them", async (t) => {
  const editor = await Editor.start(t);
  const uri = await saved(editor, FAULTY);
  const [failure, suspect] = await editor.problems(uri);
  assert.equal(slice(FAULTY, failure.range), "check HasEnd for 3");
  assert.equal(failure.code, "failed");
  assert.equal(suspect.range.start.line, 2);
  assert.match(suspect.message, /^suspect 1 for check HasEnd: .+\n.+/);
  assert.deepEqual(await titles(editor, uri),
    ["FAILED: found a counterexample", "Debug by answering questions", "ok: found an instance"]);

  const start = { line: 6, character: 0 };
  assert.deepEqual(await actionsAt(editor, uri, { start, end: start }), []);
  const [action] = await actionsAt(editor, uri, suspect.range);
  const [change] = action.edit.documentChanges;
  assert.deepEqual(change.textDocument, { uri, version: 1 });
  editor.change(uri, edited(FAULTY, change.edits));
  assert.deepEqual(await actionsAt(editor, uri, suspect.range), []);
  editor.save(uri);
  await editor.settle(uri);
  assert.deepEqual((await editor.problems(uri)).filter(({ code }) => code), []);
  assert.deepEqual((await titles(editor, uri)).map((title) => title.slice(0, 3)), ["ok:", "ok:"]);
});

test("a lens executes one command and shows its instance", async (t) => {
  const editor = await Editor.start(t);
  const uri = editor.open("untitled:Untitled-1", FAULTY);
  const lenses = await editor.ask("codeLens", uri);
  assert.deepEqual(lenses.map((lens) => lens.range.start.line), [5, 6]);
  await editor.request("workspace/executeCommand", lenses[1].command);
  await editor.settle(uri);
  assert.deepEqual(await titles(editor, uri), ["Execute check HasEnd", "ok: found an instance"]);
  assert.match(editor.messages[0], /Node\$0/);
  assert.match(editor.messages[1], /run Chain: found an instance.*Node\$0/s);
});

test("a fix found through a lens keeps the other commands as expected", async (t) => {
  const editor = await Editor.start(t, { fixTimeout: 1 });
  const contradicted = `${FAULTY}run { some Node and all n: Node | some n.link } for 3\n`;
  const uri = editor.open(editor.uri("model.als"), contradicted);
  await editor.request("workspace/executeCommand", (await editor.ask("codeLens", uri))[0].command);
  await editor.settle(uri);
  const [failure] = await editor.problems(uri, some);
  assert.deepEqual(await actionsAt(editor, uri, failure.range), []);
});

test("hover, definition and outline work, also beside half-typed text", async (t) => {
  const editor = await Editor.start(t);
  const uri = editor.open(editor.uri("model.als"), FAULTY);
  for (const text of [FAULTY, `pred half { some }\n${FAULTY}`]) {
    editor.change(uri, text);
    const position = positionOf(text, "link\n}");
    const hover = await editor.ask("hover", uri, { position });
    assert.match(hover.contents.value, /^```alloy\nlink: Node -> Node\n/);
    assert.deepEqual(hover.range.start, position);
    const [definition] = await editor.ask("definition", uri, { position });
    assert.deepEqual(definition.range.start, positionOf(text, "link: lone"));
    const outline = await editor.ask("documentSymbol", uri);
    assert.deepEqual(outline.map((symbol) => symbol.name), ["Node", "Acyclic", "HasEnd", "HasEnd", "Chain"]);
    assert.equal(slice(text, outline[0].children[0].selectionRange), "link");
  }
});

test("an import is read from its buffer while it is open, and from disk after", async (t) => {
  const editor = await Editor.start(t);
  editor.write("graph.als", GRAPH);
  const main = editor.open(editor.uri("main.als"), `open graph\n${COMMANDS}`);
  await editor.problems(main, none);
  // Editors differ in what they escape, and expect their own spelling back.
  const graph = editor.open(editor.uri("graph.als").replace("graph.als", "%67raph.als"), GRAPH);
  const position = { line: 1, character: 21 };
  assert.equal((await editor.ask("definition", main, { position }))[0].uri, graph);

  editor.change(graph, GRAPH.replaceAll("link", "next"));
  assert.match((await editor.problems(main, some))[0].message, /`link`/);
  editor.change(graph, "sig Node {");
  await editor.problems(main, ([first]) => /imported .*graph.als has errors/.test(first?.message));
  assert.equal((await editor.problems(graph, some)).length, 1);
  editor.close(graph);
  await editor.problems(main, none);
  await editor.problems(graph, none);
});

test("suspects and fixes reach an import, until it changes on disk", async (t) => {
  const editor = await Editor.start(t);
  editor.write("graph.als", GRAPH);
  const main = await saved(editor, `open graph\n${COMMANDS}`);
  const graph = editor.uri("graph.als");
  assert.equal((await editor.problems(graph, some))[0].range.start.line, 2);
  const [failure] = await editor.problems(main);
  const [action] = await actionsAt(editor, main, failure.range);
  assert.deepEqual(action.edit.documentChanges[0].textDocument, { uri: graph, version: null });

  editor.open(graph, GRAPH);
  const [suspect] = await editor.problems(graph, some);
  assert.equal((await actionsAt(editor, graph, suspect.range))[0].title, action.title);
  editor.close(graph);
  editor.write("graph.als", `\n${GRAPH}`);
  assert.deepEqual(await actionsAt(editor, main, failure.range), []);
  await editor.problems(graph, none);
});

test("a search that never ends blocks nothing, and an edit or the user stops it", async (t) => {
  const editor = await Editor.start(t, { timeout: 1000 });
  const uri = editor.open(editor.uri("endless.als"), ENDLESS);
  editor.save(uri);
  assert.deepEqual(await titles(editor, uri), ["Executing run Endless..."]);
  assert.match((await editor.ask("hover", uri, { position: { line: 0, character: 5 } })).contents.value, /sig Hole/);
  const other = editor.open(editor.uri("model.als"), FAULTY);
  editor.save(other);
  await editor.problems(other, some);
  editor.close(other);

  editor.change(uri, `\n${ENDLESS}`);
  await editor.settle(uri);
  editor.save(uri);
  await editor.until(() => editor.busy.size > 0);
  editor.notify("window/workDoneProgress/cancel", { token: [...editor.busy][0] });
  await editor.settle(uri);
  assert.deepEqual(await titles(editor, uri), ["Execute run Endless"]);

  editor.save(uri);
  assert.equal(await editor.request("shutdown"), null);
  editor.notify("exit");
  assert.deepEqual(await once(editor.server, "exit"), [0, null]);
});

test("settings apply, and a bad one is named", async (t) => {
  const editor = await Editor.start(t, { timeout: 0.2 });
  const uri = await saved(editor, ENDLESS);
  assert.match((await titles(editor, uri))[0], /^undecided/);
  assert.match((await editor.problems(uri)).map(({ message }) => message).join(), /the setting `timeout`/);

  editor.notify("workspace/didChangeConfiguration", { settings: { assay: { top: 0, fixTimeout: 0, timeout: 60 } } });
  editor.notify("workspace/didChangeConfiguration", { settings: { assay: { top: -1 } } });
  editor.change(uri, FAULTY);
  editor.save(uri);
  await editor.settle(uri);
  const problems = await editor.problems(uri);
  assert.deepEqual(problems.map(({ code }) => code), ["failed"]);
  assert.deepEqual(await actionsAt(editor, uri, problems[0].range), []);
  assert.match(editor.messages[0], /`top` takes a whole number/);
});

test("an editor with no optional capability gets the plain forms", async (t) => {
  const editor = await Editor.start(t, null, {});
  const uri = editor.open(editor.uri("model.als"), FAULTY);
  editor.save(uri);
  const [failure] = await editor.problems(uri, ([first]) => /quick fix/.test(first?.message));
  assert.equal(failure.relatedInformation, undefined);
  const [command] = await actionsAt(editor, uri, failure.range);
  assert.deepEqual(Object.keys(command).sort(), ["arguments", "command", "title"]);
  await editor.request("workspace/executeCommand", command);
  assert.deepEqual(Object.keys((await editor.asked("workspace/applyEdit")).edit.changes), [uri]);
  assert.ok((await editor.ask("documentSymbol", uri)).every(({ kind }) => kind <= 18));
  assert.equal((await editor.ask("documentSymbol", uri))[1].containerName, "Node");
  assert.equal((await editor.ask("hover", uri, { position: { line: 0, character: 4 } })).contents.value, "sig Node");
});

test("rename, references and symbols reach a model that is not open", async (t) => {
  const editor = await Editor.start(t);
  const main = `open graph as g\nrun { some g/Node.link } for 2 Node\n`;
  editor.write("main.als", main);
  editor.write("other.als", "open util/boolean\nsig Node {}");
  const uri = editor.open(editor.uri("graph.als"), GRAPH);
  const position = positionOf(GRAPH, "Node {");
  const { documentChanges } = await editor.ask("rename", uri, { position, newName: "Stop" });
  assert.deepEqual(documentChanges.map((each) => each.textDocument.uri), [uri, editor.uri("main.als")]);
  assert.equal(edited(GRAPH, documentChanges[0].edits), GRAPH.replaceAll("Node", "Stop"));
  assert.equal(edited(main, documentChanges[1].edits), main.replaceAll("Node", "Stop"));
  assert.equal((await editor.ask("references", uri, { position, context: { includeDeclaration: false } })).length, 4);
  assert.deepEqual((await editor.ask("documentHighlight", uri, { position })).map(({ kind }) => kind), [3, 2, 2]);
  assert.deepEqual((await editor.request("workspace/symbol", { query: "nde" })).map(({ name }) => name), ["Node", "Node"]);
  editor.write("rival.als", "open graph\nsig Stop {}\nrun { some Stop }");
  await assert.rejects(editor.ask("rename", uri, { position, newName: "Stop" }), /would then have an error/);
  editor.write("main.als", `${main}run {`);
  await assert.rejects(editor.ask("rename", uri, { position, newName: "Stop" }), /main.als has errors/);
});

test("a file that never had a model has completion, definitions and spelling fixes", async (t) => {
  const editor = await Editor.start(t);
  const text = `open util/ordering[Node]\n${GRAPH}run { some Nodd }\nfact { all m: Node | lt[first, m.`;
  const uri = editor.open(editor.uri("model.als"), text);
  const position = positionOf(`${text}%`, "%");
  assert.equal((await editor.ask("completion", uri, { position }))[0].label, "link");
  assert.equal((await editor.ask("signatureHelp", uri, { position })).activeParameter, 1);
  const definitionOf = async (needle) => (await editor.ask("definition", uri, { position: positionOf(text, needle) }))[0];
  assert.deepEqual((await definitionOf("m.")).range.start, positionOf(text, "m: Node"));
  const first = await definitionOf("first");
  assert.equal(slice(readFileSync(new URL(first.uri), "utf8"), first.range), "first");
  const [typo] = await editor.problems(uri, some);
  const [action] = await actionsAt(editor, uri, typo.range);
  assert.equal(edited(text, action.edit.documentChanges[0].edits), text.replace("Nodd", "Node"));
});

test("formatting edits blanks, and refuses a syntax error", async (t) => {
  const editor = await Editor.start(t);
  const text = "/* 😀 */ sig A{\r\nf:A}";
  const uri = editor.open(editor.uri("model.als"), text);
  assert.equal(edited(text, await editor.ask("formatting", uri)), "/* 😀 */ sig A {\r\n  f: A }\r\n");
  editor.change(uri, "sig A {");
  await assert.rejects(editor.ask("formatting", uri), /left as it is/);
});

test("a lens opens its report where the editor can show it", async (t) => {
  for (const ability of [{ window: { showDocument: { support: true } } }, { experimental: { assayPage: true } }]) {
    const editor = await Editor.start(t, {}, ability);
    const uri = editor.open(editor.uri("model.als"), FAULTY);
    await editor.request("workspace/executeCommand", (await editor.ask("codeLens", uri))[1].command);
    await editor.until(() => editor.messages.length > 0);
    if (ability.window) {
      assert.match(readFileSync(new URL((await editor.asked("window/showDocument")).uri), "utf8"), /Node\$0/);
    } else {
      assert.match(editor.messages[0], /^<!doctype html>.*Node\$0/is);
    }
  }
});

test("completions come for each key of a fast typist", async (t) => {
  const editor = await Editor.start(t);
  const uri = editor.open(editor.uri("model.als"), FAULTY);
  const answers = ["", "l", "li", "lin"].map((typed) => {
    const text = `${FAULTY}fact { some Node.${typed}`;
    editor.change(uri, text);
    return editor.ask("completion", uri, { position: positionOf(`${text}%`, "%") });
  });
  for (const answer of await Promise.all(answers)) assert.equal(answer[0].label, "link");
});

for (const signal of ["SIGTERM", "SIGHUP"]) {
  test(`${signal} ends a search and leaves no temporary file`, async (t) => {
    const editor = await Editor.start(t);
    const text = `open util/boolean\n${ENDLESS}fact { some True }`;
    const uri = editor.open(editor.uri("model.als"), text);
    const [copy] = await editor.ask("definition", uri, { position: positionOf(text, "True") });
    assert.ok(existsSync(new URL(copy.uri)));
    editor.save(uri);
    await editor.until(() => editor.busy.size > 0);
    await titles(editor, uri);
    editor.server.kill(signal);
    assert.deepEqual(await once(editor.server, "exit"), [1, null]);
    assert.ok(!existsSync(new URL(copy.uri)));
  });
}

test("watchers are registered, a refused token is not used, and settings add up", async (t) => {
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
  const editor = await Editor.start(t, { top: 0 }, { ...CAPABILITIES, workspace });
  const { registrations } = await editor.asked("client/registerCapability");
  assert.equal(registrations[0].registerOptions.watchers[0].globPattern, "**/*.als");
  editor.refused.add("window/workDoneProgress/create");
  editor.notify("workspace/didChangeConfiguration", { settings: { assay: { fixTimeout: 0 } } });
  const uri = editor.open(editor.uri("model.als"), FAULTY);
  editor.save(uri);
  assert.deepEqual((await editor.problems(uri, some)).map(({ code }) => code), ["failed"]);
  await editor.asked("window/workDoneProgress/create");
  await editor.ask("codeLens", uri);
  await editor.ask("codeLens", uri);
  assert.deepEqual(editor.progress, []);
});

test("what changed since a command last passed is named", async (t) => {
  const editor = await Editor.start(t);
  const uri = await saved(editor, FAULTY.replace("in n.link", "in n.^link"));
  editor.change(uri, FAULTY);
  editor.save(uri);
  await editor.settle(uri);
  assert.match(JSON.stringify(await editor.problems(uri)), /a recent change broke it/i);
});
