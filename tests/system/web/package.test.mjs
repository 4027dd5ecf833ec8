// The npm package, installed in the folder PROJECT, beside the native program.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import test from "node:test";

const { NATIVE, PROJECT } = process.env;
const COMMAND = join(PROJECT, "node_modules/.bin/assay");
const api = createRequire(join(PROJECT, "client.js"))("assay-alloy");
const ENDLESS = `sig Hole { near: set Hole }
run { all h: Hole | one h.near and h not in h.near  near = ~near } for exactly 61 Hole`;

function call(program, words, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

test("it prints what the native program does", () => {
  for (const words of [
    ["check", "examples", "--command=0"],
    ["examples/queue.als"],
    ["fix", "examples/bridge.als", "--max-fixes=1", "--timeout=100"],
    ["check", "examples/friends.als", "--instances=3", "--format=json"],
    ["check", "no such file \u00e9.als"],
    ["--no-such-flag"],
  ]) assert.deepEqual(call(COMMAND, words), call(NATIVE, words), words.join(" "));
  const words = ["eval", "examples/queue.als"];
  assert.deepEqual(call(COMMAND, words, { input: "behind\n" }), call(NATIVE, words, { input: "behind\n" }));
});

test("it has the native verdicts and errors on the tests of the language", () => {
  const answersOf = (program) => call(program, ["check", "tests/language", "--format=json"], { maxBuffer: 1 << 28 })
    .stdout.trim().split("\n").map((line) => JSON.parse(line))
    .map(({ model, status, commands }) => [model, status, commands.map(({ verdict }) => verdict)]);
  assert.deepEqual(answersOf(COMMAND), answersOf(NATIVE));
});

test("a fix is written through a link, and keeps the file's permissions", () => {
  mkdirSync(join(PROJECT, "real"));
  const [file, link] = [join(PROJECT, "real/m.als"), join(PROJECT, "link.als")];
  copyFileSync("examples/queue.als", file);
  chmodSync(file, 0o640);
  symlinkSync("real/m.als", link);
  assert.equal(call(COMMAND, ["fix", link, "--write", "--timeout=100", "--max-fixes=1"]).status, 0);
  assert.equal(call(NATIVE, ["check", file]).status, 0);
  assert.equal(statSync(file).mode & 0o777, 0o640);
  assert.ok(lstatSync(link).isSymbolicLink());
});

test("the page has graphs without Graphviz", () => {
  const page = join(PROJECT, "page.html");
  call(process.execPath, [COMMAND, "examples/queue.als", "--html", page], { env: { PATH: "" } });
  assert.match(readFileSync(page, "utf8"), /"whyNoDrawings":"","drawings":\[\{/);
});

test("deep input has the native limit and refusal", () => {
  const nested = (depth) => `sig A { f: set A } check { ${"not ".repeat(depth)} some ${"~".repeat(depth)}f }`;
  assert.equal(call(COMMAND, ["check", "-"], { input: nested(2400) }).status, 1);
  const refusal = call(COMMAND, ["check", "-"], { input: nested(100_000) });
  assert.match(refusal.stdout, /nested more than 5000 levels deep/);
  assert.deepEqual(refusal, call(NATIVE, ["check", "-"], { input: nested(100_000) }));
});

test("an interrupt gives what is known", async () => {
  writeFileSync(join(PROJECT, "a.als"), "run {}");
  writeFileSync(join(PROJECT, "b.als"), ENDLESS);
  const child = spawn(COMMAND, ["check", "a.als", "b.als", "--format=json"], { cwd: PROJECT });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  child.stdout.resume();
  assert.deepEqual(await once(child, "exit"), [3, null]);
});

test("the API resolves to reports, rejects bad options and can be aborted", async () => {
  const text = "sig A {} run Few { some A } for 3";
  assert.equal((await api.commands({ text })).commands[0].synopsis, "run Few for 3");
  assert.equal((await api.check({ text }, { instances: "all" })).commands[0].instances.length, 3);
  assert.deepEqual((await api.evaluate({ text }, "-1")).commands[0].value.instance, [[["-1"]]]);
  assert.match((await api.locate("examples/queue.als")).suspects[0].text, /behind/);
  assert.equal((await api.fix("examples/queue.als", { maxFixes: 1, timeout: 100 })).fixes.length, 1);
  assert.equal((await api.check({ text: "sig" })).diagnostics[0].severity, "error");
  await assert.rejects(api.check({ text }, { instances: 0 }), /--instances takes/);
  assert.equal((await api.check({ text: ENDLESS }, { signal: AbortSignal.timeout(500) })).ending, "interrupted");
});

test("its declarations serve a module written in TypeScript", () => {
  writeFileSync(join(PROJECT, "client.mts"), `import { check } from "assay-alloy";
    const verdict: string = (await check({ text: "run {}" }, { moves: ["fork:2"] })).commands[0].verdict;
    console.log(verdict);
    // @ts-expect-error
    () => check("m.als", { moves: ["sideways"] });`);
  const flags = ["client.mts", "--strict", "--module", "nodenext", "--target", "es2022"];
  assert.equal(call(resolve("web/node_modules/.bin/tsc"), flags, { cwd: PROJECT }).stdout, "");
  assert.equal(call(process.execPath, ["client.mjs"], { cwd: PROJECT }).stdout, "sat\n");
});
