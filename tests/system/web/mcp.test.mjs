// The MCP server of the npm package, installed in the folder PROJECT, through the SDK's own client.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import test from "node:test";

const sdk = createRequire(resolve("web/package.json"));
const { Client } = sdk("@modelcontextprotocol/client");
const { StdioClientTransport } = sdk("@modelcontextprotocol/client/stdio");

const { PROJECT } = process.env;
const AMBIGUOUS = readFileSync("examples/teams.als", "utf8");
const ENDLESS = `sig Hole { near: set Hole }
run { all h: Hole | one h.near and h not in h.near  near = ~near } for exactly 61 Hole`;

async function connect(context) {
  const cwd = mkdtempSync(join(PROJECT, "agent-"));
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: join(PROJECT, "node_modules/.bin/assay-mcp"), cwd }));
  context.after(() => client.close());
  const call = async (name, input, options) => {
    const { structuredContent, content, isError } = await client.callTool({ name, arguments: input }, options);
    if (structuredContent) assert.deepEqual(JSON.parse(content[0].text), structuredContent);
    return { ...structuredContent, isError, text: content[0].text };
  };
  return { client, call, cwd };
}

test("it has four tools, which only read", async (context) => {
  const { tools } = await (await connect(context)).client.listTools();
  assert.deepEqual(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint]),
    [["check", true], ["diagnose", true], ["why", true], ["evaluate", true]]);
});

test("check, why and evaluate answer briefly", async (context) => {
  const { call } = await connect(context);
  const checked = await call("check", { text: AMBIGUOUS });
  assert.equal(checked.status, "fails");
  assert.ok(checked.commands[0].explanation.length > 0 && checked.text.length < 2000, checked.text);
  const text = "sig Node { link: lone Node }\nfact { no n: Node | n in n.^link }\nrun { some link } for exactly 2 Node";
  const argued = await call("why", { text, formula: "some n: Node | n.link = n" });
  assert.equal(argued.commands[0].verdict, "unsat");
  assert.match(argued.text, /link/);
  const { values } = await call("evaluate", { text, expression: "one link" });
  assert.deepEqual(values[0].steps, [true]);
});

test("answers lead to a fix, and no file is written", async (context) => {
  const { call, cwd } = await connect(context);
  writeFileSync(join(cwd, "teams.als"), AMBIGUOUS);
  const answers = [];
  let result = await call("diagnose", { path: "teams.als" });
  while (result.question) {
    assert.ok(answers.push({ command: result.question.command, answer: "no" }) <= 5);
    result = await call("diagnose", { path: "teams.als", answers });
  }
  assert.ok(answers.length > 0 && result.fix.edits.length > 0, result.text);
  assert.deepEqual(readdirSync(cwd), ["teams.als"]);
  assert.equal(readFileSync(join(cwd, "teams.als"), "utf8"), AMBIGUOUS);
});

test("a call ends at its time limit, or when it is cancelled", async (context) => {
  const { call } = await connect(context);
  const limited = await call("check", { text: ENDLESS, seconds: 0.2 });
  assert.deepEqual([limited.status, limited.ending], ["undecided", "timeout"]);
  await assert.rejects(call("check", { text: ENDLESS, seconds: 600 }, { signal: AbortSignal.timeout(300) }));
  assert.equal((await call("check", { text: "sig A {} run {}" })).status, "as expected");
});

test("bad input is an error that says what is wrong", async (context) => {
  const { call } = await connect(context);
  for (const [input, message] of [
    [{}, /either `path` or `text`/],
    [{ path: "absent.als" }, /absent\.als/],
    [{ text: "sig A { f: B }" }, /:1:12/],
    [{ text: "sig A {}", seconds: -1 }, /seconds/],
  ]) {
    const { isError, text } = await call("check", input);
    assert.ok(isError);
    assert.match(text, message);
  }
});
