// The npm package, installed in the folder PROJECT, beside the native program.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync, chownSync, closeSync, copyFileSync, lstatSync, mkdirSync, mkdtempSync, openSync, readdirSync, readFileSync,
  statSync, symlinkSync, writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { dirname, join, resolve } from "node:path";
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

function folderWith(files) {
  const folder = mkdtempSync(join(PROJECT, "files-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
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

test("parallel runs in one folder each write their own files", async () => {
  const runs = [0, 1, 2, 3].map((run) => Array.from({ length: 150 }, (_, file) => `m${run}_${file}`));
  const cwd = folderWith(Object.fromEntries(runs.flat().map((name) => [name, `sig ${name}{}`])));
  const endings = runs.map((names) => once(spawn(COMMAND, ["fmt", "--write", ...names], { cwd, stdio: "ignore" }), "exit"));
  assert.deepEqual(await Promise.all(endings), runs.map(() => [0, null]));
  for (const name of runs.flat()) assert.equal(readFileSync(join(cwd, name), "utf8"), `sig ${name} {}\n`);
  assert.equal(readdirSync(cwd).length, runs.flat().length);
});

const ONLY_ROOT = { skip: process.getuid() !== 0 && "only root can give a file away" };

test("a file that is written keeps its owner", ONLY_ROOT, () => {
  const file = join(folderWith({ "m.als": "sig A{}" }), "m.als");
  chownSync(file, 1234, 3_000_000_000);
  assert.equal(call(COMMAND, ["fmt", "--write", file]).status, 0);
  assert.equal(readFileSync(file, "utf8"), "sig A {}\n");
  assert.deepEqual([statSync(file).uid, statSync(file).gid], [1234, 3_000_000_000]);
});

test("another user's file is not replaced, although its folder may be written", ONLY_ROOT, () => {
  const cwd = folderWith({ "m.als": "sig A{}" });
  chmodSync(PROJECT, 0o755);
  chmodSync(cwd, 0o777);
  const { status, stderr } = call(process.execPath, [COMMAND, "fmt", "--write", "m.als"], { cwd, uid: 1234, gid: 1234 });
  assert.equal(status, 2);
  assert.match(stderr, /read-only/);
  assert.equal(readFileSync(join(cwd, "m.als"), "utf8"), "sig A{}");
});

test("sockets, pipes and devices are files like any other", async (t) => {
  const cwd = folderWith({ "m.als": "run {}" });
  const server = createServer().listen(join(cwd, "socket"));
  t.after(() => server.close());
  await once(server, "listening");
  assert.equal(call("mkfifo", ["pipe"], { cwd }).status, 0);
  for (const [status, ...words] of [[0, "check", "."], [2, "check", "socket"], [0, "m.als", "--html=/dev/null"]]) {
    assert.equal(call(COMMAND, words, { cwd }).status, status, words.join(" "));
  }
  const writer = spawn("cp", ["m.als", "pipe"], { cwd });
  t.after(() => writer.kill());
  assert.equal(call(COMMAND, ["check", "pipe"], { cwd }).stdout, call(NATIVE, ["check", "m.als"], { cwd }).stdout.replaceAll("m.als", "pipe"));
});

test("`..` after a link leads where the system says", () => {
  const cwd = folderWith({ "m.als": "run Wrong{}", "real/m.als": "run Right{}", "real/deep/empty": "" });
  symlinkSync("real/deep", join(cwd, "link"));
  symlinkSync("link/../m.als", join(cwd, "through.als"));
  for (const name of ["link/../m.als", `${cwd}/link/../m.als`, "through.als", "link/..", "missing/../m.als"]) {
    assert.deepEqual(call(COMMAND, ["check", name], { cwd }), call(NATIVE, ["check", name], { cwd }), name);
  }
  assert.equal(call(COMMAND, ["check", "m.als", "--xml=link/../out"], { cwd }).status, 0);
  assert.equal(readdirSync(join(cwd, "real/out")).length, 1);
  assert.equal(call(COMMAND, ["fmt", "--write", "link/../m.als"], { cwd }).status, 0);
  assert.deepEqual(["m.als", "real/m.als"].map((name) => readFileSync(join(cwd, name), "utf8")), ["run Wrong{}", "run Right {}\n"]);
});

test("output that cannot be written gives the native status", async (t) => {
  const child = spawn(COMMAND, ["check", "-"]);
  child.stdout.destroy();
  child.stdin.end("run {}");
  const [complaint, ending] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  assert.deepEqual([complaint.join(""), ending], ["assay: error: cannot write to standard output: Broken pipe\n", [2, null]]);

  const full = openSync("/dev/full", "w");
  t.after(() => closeSync(full));
  for (const [words, ...outputs] of [[["--version"], full, "ignore"], [["--version"], full, full], [["--bad"], "ignore", full]]) {
    assert.equal(call(COMMAND, words, { stdio: ["ignore", ...outputs] }).status, 2, words[0]);
  }
});

test("the page has graphs without Graphviz", () => {
  const page = join(PROJECT, "page.html");
  call(process.execPath, [COMMAND, "examples/queue.als", "--html", page], { env: { PATH: "" } });
  assert.match(readFileSync(page, "utf8"), /"drawing":\{.*"spline":.*"whyNoDrawings":""/);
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
