import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "./browser.js";

const LINKS = `sig Node { link: lone Node }
${"\n".repeat(200)}fact Acyclic {
  all n: Node | n not in n.link
  some link
}
check HasEnd { some n: Node | no n.link } for 4
run Chain { some link.link } for 4
`;
const TRACE = `sig Key {}
var sig Held in Key {}
pred take[k: Key] { k not in Held and Held' = Held + k }
fact { no Held and always (Held' = Held or some k: Key | take[k]) }
check AtMostOne { always lone Held } for 2
`;
const LOCK = `sig Process {}
var sig Inside in Process {}
pred enter[p: Process] {
  p not in Inside
  Inside' = Inside + p
}
pred leave[p: Process] {
  p in Inside
  Inside' = Inside - p
}
fact { no Inside and always (Inside' = Inside or some p: Process | enter[p] or leave[p]) }
check Exclusive { always lone Inside }
`;
const LARGE = `open util/ordering[Node]
sig Node { link: lone Node }
fact { link = next + last -> first }
check HasEnd { some n: Node | no n.link } for 50
`;

const folder = mkdtempSync(join(tmpdir(), "assay-page-"));
const browser = await launch();
const tab = await browser.newPage({ viewport: { width: 1400, height: 900 } });
const problems = [];
tab.on("pageerror", (error) => problems.push(error.message));
tab.on("console", (message) => problems.push(message.text()));
tab.on("dialog", (dialog) => problems.push(`a dialog: ${dialog.message()}`));
tab.on("request", (request) => request.url().endsWith("page.html") || problems.push(request.url()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
  assert.deepEqual(problems, []);
});

async function show(model, { name = "m.als", flags = ["locate"], env = process.env } = {}) {
  writeFileSync(join(folder, name), model);
  spawnSync(resolve(process.env.ASSAY), [...flags, name, "--html=page.html"], { cwd: folder, env });
  await tab.goto(pathToFileURL(join(folder, "page.html")).href);
  rmSync(join(folder, "page.html"));
}

const textOf = (selector) => tab.locator(selector).first().textContent();
const pressed = (id) => tab.locator(`#${id}`).getAttribute("aria-pressed");

test("both instances share a layout, and differences have a sign", async () => {
  await show(LINKS);
  const [left, right] = await Promise.all(["i", "n"].map((side) => tab.locator(`.side-${side} .node rect`)
    .evaluateAll((boxes) => boxes.map((box) => `${box.getAttribute("x")},${box.getAttribute("y")}`))));
  assert.ok(left.length > 1);
  assert.deepEqual(left, right);
  assert.match(await textOf(".side-i .edge.only"), /^\u2212 link/);
  assert.ok(await tab.locator(".side-n .edge.absent").count() > 0);
});

test("choosing a suspect scrolls to it and shows its values", async () => {
  await show(LINKS, { flags: ["locate", "--method=flack"] });
  await tab.click("#full");
  await tab.locator("#source").evaluate((pane) => pane.scrollTo(0, 0));
  await tab.click("#suspect-1");
  const marked = (await tab.locator("mark.chosen").allTextContents()).join("");
  assert.equal(marked, await textOf("#suspect-1 .excerpt"));
  const [mark, pane] = await Promise.all(["mark.chosen", "#source"].map((selector) => (
    tab.locator(selector).first().boundingBox())));
  assert.ok(mark.y > pane.y && mark.y < pane.y + pane.height);
  assert.equal(await tab.locator(".side .values").count(), 2);
});

test("the keyboard switches suspects, pairs, forms, commands and themes", async () => {
  await show(LINKS, { flags: ["locate", "--pairs=2"] });
  await tab.keyboard.press("p");
  assert.equal(await pressed("pair-1"), "true");
  await tab.focus("#full");
  await tab.keyboard.press("Enter");
  assert.equal(await tab.evaluate(() => document.activeElement.id), "full");
  await tab.keyboard.press("j");
  assert.equal(await pressed("suspect-1"), "true");
  await tab.keyboard.press("t");
  assert.match(await textOf(".side-i .tuple.only"), /^\u2212 Node\$/);
  await tab.keyboard.press("c");
  assert.equal(await pressed("command-1"), "true");
  assert.equal(await tab.locator(".side").count(), 1);
  const ground = () => tab.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await ground();
  await tab.keyboard.press("d");
  assert.notEqual(await ground(), light);
});

test("a trace is stepped through, and its last step leads into the loop", async () => {
  await show(TRACE);
  await tab.click("#step-0");
  const held = () => tab.locator(".side-i .note:not(.absent)", { hasText: "Held" }).count();
  for (const expected of [0, 1, 2, 2]) {
    assert.equal(await held(), expected);
    await tab.keyboard.press("ArrowRight");
  }
  assert.match(await textOf(".side-i .loop"), /back to step 2/);
});

test("the story has a summary, the actions, a confidence and what the fix does besides", async () => {
  await show(LOCK);
  assert.match(await textOf(".summary"), /^At step 2, lone Inside is false/);
  assert.match(await textOf("#suspect-0 .headline"), /missing guard/);
  assert.match(await textOf("#suspect-0 .score"), /^\d+%$/);
  assert.match(await textOf(".details ins"), /^\+ {2}no /);
  assert.equal(await tab.locator(".details .consequence").count(), 1);
  assert.match(await textOf("#action-1"), /^enter\[Process\$\d\]$/);
  await tab.click("#action-1");
  assert.equal(await pressed("step-1"), "true");
});

test("a large instance is folded, and its table is whole", async () => {
  await show(LARGE, { flags: ["check"] });
  assert.equal(await tab.locator(".node").count(), 40);
  assert.match(await textOf(".remarks"), /^Folded/);
  await tab.click("#tables-true");
  assert.equal(await tab.locator(".tuple").count(), 100);
});

test("without Graphviz there are tables and the reason", async () => {
  await show(LINKS, { env: { PATH: folder } });
  assert.equal(await tab.locator(".side table").count(), 2);
  assert.match(await textOf(".remarks"), /Install Graphviz/);
});

test("fixes are listed", async () => {
  await show("sig A {}\nfact { some A }\ncheck { #A < 2 }\nrun { no A }\nrun { some A }", { flags: ["fix"] });
  assert.equal(await textOf(".fix del"), "-fact { some A }");
  assert.equal(await textOf(".fix ins"), "+fact { lone A }");
});

test("a model with errors shows them in its source", async () => {
  await show("sig A { f: B }");
  assert.match(await textOf(".diagnostic.error"), /B/);
  assert.equal(await textOf("mark.flagged"), "B");
});

test("hostile text stays text", async () => {
  const name = "<img src=x onerror=alert(1)>\"\\.als";
  await show(readFileSync("tests/cli/hostile.als", "utf8").replaceAll("ESC", "\x1b"), { name });
  assert.equal(await textOf("h1"), name);
  assert.equal(await tab.locator("img").count(), 0);
  assert.match(await textOf("#source"), /<script>document.title = "taken"<\/script>.*\\u\{1b\}\[2J/);
  assert.match(await textOf(".side-i .note"), /<\/script><img/);
});
