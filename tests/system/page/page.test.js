import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { accessibilityFaults, launch } from "./browser.js";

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

const TIMETABLE = `sig Day {}
sig Room {}
sig Desk {}
sig Class { at: Room one -> Day, desks: some Desk }
run {} for exactly 2 Day, exactly 2 Room, exactly 3 Desk, exactly 2 Class
`;

const folder = mkdtempSync(join(tmpdir(), "assay-page-"));
const browser = await launch();
const tab = await browser.newPage({ viewport: { width: 1400, height: 900 } });
const problems = [];
tab.on("pageerror", (error) => problems.push(error.message));
tab.on("console", (message) => problems.push(message.text()));
tab.on("dialog", (dialog) => problems.push(`a dialog: ${dialog.message()}`));
tab.on("request", (request) => /page\.html$|^blob:/.test(request.url()) || problems.push(request.url()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
  assert.deepEqual(problems, []);
});

async function show(model, { name = "m.als", flags = ["locate"], env = process.env } = {}) {
  rmSync(join(folder, "page.html"), { force: true });
  writeFileSync(join(folder, name), model);
  spawnSync(resolve(process.env.ASSAY), [...flags, name, "--html=page.html"], { cwd: folder, env });
  await tab.goto(pathToFileURL(join(folder, "page.html")).href);
  await tab.evaluate(() => localStorage.clear());
}

const textOf = (selector) => tab.locator(selector).first().textContent();
const all = (selector) => tab.locator(selector).allTextContents();
const boxOf = (selector) => tab.locator(selector).first().boundingBox();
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
  assert.match(await textOf(".cycle"), /^2.*\u21ba to 2$/);
});

test("the report has a story, the actions, a confidence and what the fix does besides", async () => {
  await show(LOCK);
  assert.match(await textOf(".told p"), /^At step 2, lone Inside is false/);
  assert.equal(await pressed("step-2"), "true");
  assert.match(await textOf("#suspect-0 .headline"), /missing guard/);
  assert.match(await textOf("#suspect-0 .score"), /^\d+%$/);
  assert.match(await textOf(".details ins"), /^\+ {2}no /);
  assert.equal(await tab.locator(".details .consequence").count(), 1);
  assert.match(await textOf("#action-1"), /^enter\[Process\$\d\]$/);
  await tab.click("#action-1");
  assert.equal(await pressed("step-1"), "true");
});

test("a step of the story marks its source and its tuple", async () => {
  await show(LOCK);
  await tab.click("#told-1");
  assert.equal(await pressed("step-1"), "true");
  assert.ok((await all("mark.cited")).includes("Inside' = Inside + p"));
  assert.equal(await tab.locator(".side-i .note.cited").count(), 1);
  assert.deepEqual(await accessibilityFaults(tab), []);
});

test("a view hides, projects and makes attributes without overlap, and lasts over a reload", async () => {
  await show(TIMETABLE);
  await tab.keyboard.press("v");
  await tab.selectOption("#projection", "Day");
  assert.deepEqual((await all(".edge text")).filter((text) => text !== "desks"), ["at", "at"]);
  await tab.getByRole("button", { name: "at as an attribute" }).click();
  await tab.getByRole("button", { name: "desks as an attribute" }).click();
  const boxes = await tab.locator(".node rect").evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  assert.ok(!boxes.some((a) => boxes.some((b) => overlap(a, b))));
  await tab.getByRole("checkbox", { name: "Desk", exact: true }).click();
  await tab.reload();
  assert.match(String(await all(".note")), /^at: Room\$\d,at: Room\$\d$/);
  assert.doesNotMatch(await textOf(".graph"), /desk/i);
  await tab.keyboard.press("v");
  await tab.setInputFiles("#theme-file", { name: "a.thm", mimeType: "text/xml",
    buffer: Buffer.from('<alloy><view><node visible="no"><type name="Class"/></node></view></alloy>') });
  await tab.locator(".node", { hasText: "Desk$0" }).waitFor();
  assert.equal(await tab.locator(".edge").count(), 0);
  await tab.click("#reset-view");
});

test("an arrow that a projection makes passes through no other node", async () => {
  await show(readFileSync("tests/system/web/models/school.als", "utf8"), { name: "school.als" });
  await tab.keyboard.press("v");
  await tab.selectOption("#projection", "Term");
  const crossed = await tab.evaluate(() => [...document.querySelectorAll(".edge")]
    .filter((edge) => edge.textContent === "takes").map((edge) => {
      const path = edge.querySelector("path");
      const points = Array.from({ length: 19 }, (_, i) => path.getPointAtLength(path.getTotalLength() * (i + 1) / 20));
      return [...document.querySelectorAll(".node rect")].some((node) => points.some((point) => node.isPointInFill(point)));
    }));
  assert.deepEqual([...new Set(crossed)], [false]);
});

test("a graph is zoomed, fitted and exported", async () => {
  await show(LINKS);
  const { width } = await boxOf(".node rect");
  await tab.click("#zoom-in");
  assert.ok((await boxOf(".node rect")).width > width * 1.2);
  await tab.click("#zoom-fit");
  assert.equal((await boxOf(".node rect")).width, width);
  const [download] = await Promise.all([tab.waitForEvent("download"), tab.click("#export")]);
  assert.match(readFileSync(await download.path(), "utf8"), /^<svg xmlns.*Node\$0/);
});

test("on a phone every command is in sight, and a link to a line brings the source there", async () => {
  await tab.setViewportSize({ width: 390, height: 700 });
  await show(readFileSync("tests/system/web/models/two-causes.als", "utf8"));
  const [last, commands] = [await boxOf("#command-3"), await boxOf("#commands")];
  assert.ok(last.y + last.height <= commands.y + commands.height && last.x + last.width <= 390);
  await tab.click("#command-place-0");
  const { y } = await boxOf("mark.cited");
  assert.ok(y > 0 && y < 700);
  assert.deepEqual(await accessibilityFaults(tab), []);
  await tab.setViewportSize({ width: 1400, height: 900 });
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

test("an audit shades what the chosen check rests on, and what none needs", async () => {
  await show(`sig Task { needs: set Task, owner: set Task }
fact { no iden & ^needs }
fact { all t: Task | one t.owner }
fact { all t: Task | lone t.needs }
check Starts { some Task implies some t: Task | no t.needs }
check Owned { Task in owner.Task }
`, { flags: ["audit"] });
  const shaded = async (selector) => (await tab.locator(`#source ${selector}`).allTextContents()).join("");
  assert.equal(await shaded(".needed.here"), "no iden & ^needs");
  assert.equal(await shaded(".needed:not(.here)"), "all t: Task | one t.owner");
  assert.equal(await shaded(".unneeded"), "all t: Task | lone t.needs");
  await tab.keyboard.press("c");
  assert.equal(await shaded(".needed.here"), "all t: Task | one t.owner");
  assert.equal(await tab.locator(".support").textContent(), "It rests on a fact (line 3).");
});
