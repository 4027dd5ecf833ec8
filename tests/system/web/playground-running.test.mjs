// The playground's editor and results: the main path, and that nothing false is shown.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { launchFirefox } from "../page/browser.js";
import {
  all, FOLDER, HOME, idle, linkOf, modelText, notice, openTab, PASSED, picture, press, profile, rows, run, textOf, type, visit,
} from "./visitor.mjs";

/** It has no instance, which takes hours to find out. */
const ENDLESS = "sig H { r: lone H } run Endless { all h: H | one h.r and no r & iden and r = ~r } for exactly 61 H";

test("the download is under 3 MB", (t) => {
  const bytes = readdirSync(FOLDER).reduce((sum, name) => sum + gzipSync(readFileSync(join(FOLDER, name))).length, 0);
  t.diagnostic(`${bytes} bytes with gzip`);
  assert.ok(bytes < 3e6);
});

for (const [name, width, height] of [["wide", 1440, 900], ["narrow", 390, 800]]) {
  test(`clicks alone mend an example, and undo that: ${name}`, async (t) => {
    const page = await visit(t, { viewport: { width, height } });
    await picture(page, `${name}-start`);
    await press(page, "Run");
    assert.equal(await page.locator("svg.graph").count(), 2);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await picture(page, `${name}-failing`);
    await press(page, "Apply");
    await notice(page, PASSED);
    await page.locator(".cm-line", { hasText: /^ +no Crossing$/ }).waitFor();
    await press(page, "Undo the fix");
    await notice(page, /a command fails/);
    assert.doesNotMatch(await textOf(page), /^ +no Crossing$/m);
  });
}

test("answers lead to a fix, and are kept as tests", async (t) => {
  const page = await visit(t);
  await run(page, readFileSync("examples/teams.als", "utf8"));
  const first = await page.textContent("#dialogue p");
  assert.match(first, /^Question 1: Can /);
  await press(page, "Yes");
  assert.match(await page.textContent("#dialogue p"), /^Question 2: /);
  await press(page, "Back");
  assert.equal(await page.textContent("#dialogue p"), first);
  await picture(page, "question");
  while (await page.locator("#no").count()) await press(page, "No");
  await press(page, "Apply the fix, and add the answers as tests");
  await notice(page, /Every command behaves as expected/);
  assert.match(await textOf(page), /expect 0/);
});

test("Firefox runs, draws, mends, keeps and links a model", async (t) => {
  const browser = await launchFirefox();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.setDefaultTimeout(120_000);
  const shows = (selector, text) => page.waitForFunction(
    (where, wanted) => document.querySelector(where)?.textContent.includes(wanted), {}, selector, text);
  await page.setViewport({ width: 1366, height: 660 });
  await page.goto(HOME);
  await page.click("#run");
  await shows(".side-n svg", "Car$0");
  await shows("#notice", "a command fails");
  assert.ok(await page.$eval("svg.graph", (graph) => graph.getBoundingClientRect().height) >= 300);
  await picture(page, "firefox");
  await page.click("#apply");
  await shows("#notice", "behaves as expected");
  await page.click("#new");
  await page.type(".cm-content", "sig Mine {}");
  await page.click("#share");
  const link = await (await page.waitForSelector("#link")).evaluate(({ value }) => value);
  await page.reload();
  await shows(".cm-content", "sig Mine {}");
  const other = await (await browser.createBrowserContext()).newPage();
  await other.goto(link);
  await other.waitForFunction(() => document.querySelector(".cm-content").textContent === "sig Mine {}", { timeout: 120_000 });
  assert.deepEqual(mishaps, []);
});

test("errors come as one types, in words without backticks, and can be corrected", async (t) => {
  const page = await visit(t);
  await type(page, "sig Node {}\n/* \u{1f600} */ run { some Nod }");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "Nod");
  await page.hover(".cm-lintRange-error");
  assert.match(await page.textContent(".cm-tooltip-lint"), /^[^`]*Nod[^`]*$/);
  await press(page, "Run");
  await press(page, "Search for a fix");
  await page.click("#apply");
  await notice(page, PASSED);
});

test("the editor completes, un-indents and formats", async (t) => {
  const page = await visit(t);
  await type(page, "-- \u{1f600}\nsig   Node{neighbour:Node}\n");
  await page.keyboard.type("fact {\nsome Node.nei");
  await page.getByRole("option", { name: /^neighbour/ }).click();
  await page.keyboard.type("\n}");
  assert.match(await textOf(page), /fact \{\n {2}some Node.neighbour\n\}$/);
  await press(page, "Format");
  await page.locator(".cm-line", { hasText: "sig Node { neighbour: Node }" }).waitFor();
});

test("the keys work after a click on a button, with Ctrl or Cmd, and the theme is kept", async (t) => {
  const page = await visit(t);
  await page.click("#theme");
  await page.keyboard.press("Control+Enter");
  await notice(page, /a command fails/);
  await idle(page);
  await press(page, "Apply");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Meta+Enter");
  await notice(page, /a command fails/);
  await page.reload();
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
});

test("results are out of date once the text or the overflow setting changes, and links keep that setting", async (t) => {
  const page = await visit(t);
  await press(page, "Run");
  await page.check("#no-overflow");
  await page.locator("#outdated").waitFor();
  const other = await openTab(await profile(t), await linkOf(page));
  await notice(other, /Opened/);
  assert.ok(await other.isChecked("#no-overflow"));
  await page.uncheck("#no-overflow");
  await page.locator("#apply").waitFor();
  await page.locator(".cm-content").press("Enter");
  await page.locator("#outdated").waitFor();
  assert.equal(await page.getByRole("button", { name: "Apply" }).count(), 0);
});

test("the chosen command stays chosen when another is added above it", async (t) => {
  const page = await visit(t);
  await press(page, "New");
  await type(page, "sig A {}\ncheck { no A }");
  // Until the text has been read, the list may hold the commands of an earlier one.
  await page.locator("#command option", { hasText: "check$1" }).waitFor({ state: "attached" });
  await page.selectOption("#command", { index: 1 });
  await run(page, "sig A {}\nrun { some A }\ncheck { no A }");
  await notice(page, /a command fails/);
  assert.equal(await page.locator("#commands button").count(), 1);
});

test("an empty file and inconsistent facts are not said to behave as expected", async (t) => {
  const page = await visit(t);
  await press(page, "New");
  await press(page, "Run");
  assert.match(await page.textContent("#notice"), /warning|no command/);
  await run(page, "sig A {} fact { some A } fact { no A } check { lone A }");
  assert.match(await page.textContent("#notice"), /warning/);
});

test("a pair is offered once", async (t) => {
  const page = await visit(t);
  await run(page, modelText("same-pairs.als"));
  await press(page, "Table");
  const seen = [String(await all(page, ".side tr"))];
  for (const pair of await page.locator("[id^=pair-]:not(#pair-0)").all()) {
    await pair.click();
    seen.push(String(await all(page, ".side tr")));
  }
  assert.equal(new Set(seen).size, seen.length);
});

test("every one of more than 100 instances is shown once, and the evaluator follows", async (t) => {
  const page = await visit(t);
  await run(page, modelText("many-instances.als"));
  await press(page, "Table");
  await page.fill("#expression", "#e");
  await press(page, "Evaluate");
  // In the page, since a round trip for each click would take most of a minute.
  const seen = await page.evaluate(async () => {
    const found = [];
    while (!/no other/.test(document.getElementById("notice").textContent)) {
      const row = [...document.querySelectorAll("tr")].find(({ firstChild }) => firstChild.textContent === "e");
      const edges = row.querySelectorAll(".tuple").length;
      found.push([document.querySelector("table").textContent, edges, Number(document.getElementById("value").textContent)]);
      document.getElementById("move-any").click();
      while (document.body.matches(".busy")) await new Promise((resolve) => setTimeout(resolve));
    }
    return found;
  });
  assert.equal(seen.length, 116);
  assert.equal(new Set(seen.map(([table]) => table)).size, 116);
  for (const [, edges, value] of seen) assert.equal((value + 16) % 16, edges);
  await page.fill("#expression", "ee");
  await press(page, "Evaluate");
  assert.match(await page.textContent("#value .muted"), /\be\b/);
});

test("a trace forks after the step shown", async (t) => {
  const page = await visit(t);
  await run(page, "one sig Lamp {} var sig Lit in Lamp {} run { no Lit }");
  await press(page, "Table");
  await press(page, "Fork after step 0");
  assert.deepEqual(await rows(page), ["LitLamp$0"]);
  await press(page, "0");
  assert.deepEqual(await rows(page), ["Litnone"]);
  await press(page, "First state");
  await notice(page, /no other/);
});

test("finished commands are shown while another runs, and can be explored after Stop", async (t) => {
  const page = await visit(t);
  await type(page, `run Quick { one H } for 1\n${ENDLESS}`);
  await page.click("#run");
  await page.locator(".node", { hasText: "H$0" }).waitFor();
  await press(page, "Stop");
  await notice(page, /Stopped/);
  await page.fill("#expression", "H");
  await press(page, "Evaluate");
  assert.equal(await page.textContent("#value"), "H$0");
  await page.fill("#expression", "H.r");
  await page.evaluate(() => ["evaluate", "stop"].forEach((id) => document.getElementById(id).click()));
  await press(page, "Next instance");
  assert.equal(await page.getAttribute("#pair-1", "aria-pressed"), "true");
});

test("deep input is refused", async (t) => {
  const page = await visit(t);
  const nested = (depth) => `sig A { f: set A } check { ${"all a: A | ".repeat(depth)} some f } for 1`;
  await run(page, nested(190));
  await notice(page, /a command fails/);
  await run(page, nested(3000));
  assert.match(await page.textContent("#findings"), /nested more than 200 levels deep/);
});

test("a failed download of the engine is tried again", async (t) => {
  const context = await profile(t);
  await context.route("**/assay.wasm", (route) => route.abort());
  const page = await openTab(context);
  await notice(page, /could not be loaded/);
  await context.unroute("**/assay.wasm");
  await press(page, "Run");
  await notice(page, /a command fails/);
});

test("what changed since a command last passed is named, also after a stop", async (t) => {
  const page = await visit(t);
  const passing = "sig Node { link: lone Node } fact { no iden & ^link } check Ends { some Node => some Node - link.Node }";
  await run(page, passing);
  await type(page, ENDLESS);
  await page.click("#run");
  await press(page, "Stop");
  await run(page, passing.replace("^", ""));
  assert.match(await page.textContent("#findings"), /A recent change broke it/);
});
