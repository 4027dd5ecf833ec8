// The playground's panes, graphs, traces, explanations and views.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import test from "node:test";
import { accessibilityFaults } from "../page/browser.js";
import {
  all, downloadBy, idle, linkOf, modelText, notice, openFile, openTab, picture, press, profile, rows, run, visit,
} from "./visitor.mjs";

const LAPTOP = { viewport: { width: 1366, height: 660 } };
const SCHOOL_THEME = `<?xml version="1.0"?>
<alloy><view>
<projection> <type name="Term"/> </projection>
<defaultnode/> <defaultedge/>
<node visible="no"> <type name="Building"/> <type name="Book"/> </node>
<node color="Blue"> <type name="Course"/> </node>
<edge visible="no"> <relation name="head"> <type name="Dept"/> <type name="Teacher"/> </relation> </edge>
<edge visible="no" attribute="yes">
  <relation name="major"> <type name="Student"/> <type name="Dept"/> </relation>
  <relation name="room"> <type name="Course"/> <type name="Room"/> </relation>
</edge>
</view></alloy>`;

const box = (page, selector) => page.locator(selector).first().boundingBox();
const nodePlaces = (page) => page.locator(".side-i .node rect").evaluateAll((nodes) => (
  nodes.map((node) => JSON.stringify(node.getBoundingClientRect()))));
const edgeNames = async (page) => [...new Set(await all(page, ".edge text"))].sort();

async function toggle(page, name) {
  await page.getByRole("checkbox", { name, exact: true }).click();
  await idle(page);
}

async function project(page, sig) {
  await page.selectOption("#projection", sig);
  await idle(page);
}

test("on a laptop's screen, every graph is 300 px high and Apply is in sight", async (t) => {
  const page = await visit(t, LAPTOP);
  const heights = [];
  for (const name of [...readdirSync("examples").filter((file) => file.endsWith(".als")), "ten-step-check.als"]) {
    if (name.startsWith("ten-step")) await openFile(page, name, modelText(name));
    else await page.selectOption("#examples", name);
    await press(page, "Run");
    await picture(page, name);
    const applies = await page.locator("#apply").count() > 0 && await box(page, "#apply");
    if (applies) assert.ok(applies.y + applies.height <= LAPTOP.viewport.height, name);
    else assert.equal(await page.locator("#findings .diff").count(), 0, name);
    for (const command of await page.locator("#commands button").all()) {
      await command.click();
      await idle(page);
      assert.doesNotMatch(await page.textContent("#instances"), /instead of graphs/, name);
      // A command may have no instance, or one without atoms.
      if (await page.locator("svg.graph").count() === 0) continue;
      const { y, height } = await box(page, "svg.graph");
      heights.push(height);
      assert.ok(height >= 300 && y + height <= LAPTOP.viewport.height, `${name}: ${height} px from ${y}`);
    }
  }
  assert.ok(heights.length >= 12);
  t.diagnostic(`${heights.length} graphs, the lowest ${Math.min(...heights)} px`);
});

test("panes are resized, collapsed and maximised", async (t) => {
  const page = await visit(t);
  const width = async () => (await box(page, "#instances-pane")).width;
  const [before, divider] = [await width(), await box(page, ".divider.horizontal")];
  await page.mouse.move(divider.x + 4, 400);
  await page.mouse.down();
  await page.mouse.move(divider.x - 196, 400);
  await page.mouse.up();
  await page.reload();
  assert.ok(Math.abs(await width() - before - 200) < 10);
  await press(page, "Collapse the editor");
  assert.ok((await box(page, "#findings")).height > 650);
  await press(page, "Maximise the instances");
  assert.ok(await width() > 1400);
});

test("a graph keeps its place over steps and evaluations, and a trace says what fires and changes", async (t) => {
  const page = await visit(t);
  await press(page, "Run");
  const fitted = await nodePlaces(page);
  await press(page, "Zoom in");
  const { x, y } = await box(page, ".side-n svg");
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 50);
  await page.mouse.up();
  await page.mouse.move(0, 0);
  const moved = await nodePlaces(page);
  assert.notDeepEqual(moved, fitted);
  await page.fill("#expression", "Waiting");
  await page.press("#expression", "Enter");
  await idle(page);
  await page.press("#step-1", "Enter");
  assert.deepEqual(await nodePlaces(page), moved);
  assert.match(await page.textContent(".action.fired"), /^just firedarrive/);
  assert.match(await page.textContent(".action.coming"), /^about to fire/);
  assert.match(await page.textContent(".side-i .note.gained"), /in Waiting/);
  assert.match(await page.textContent("#value"), /^at step 1 Car\$\d/);
  await press(page, "Fit");
  assert.deepEqual(await nodePlaces(page), fitted);
});

test("the rows of a table stay where they are", async (t) => {
  const page = await visit(t);
  await run(page, modelText("rows.als"));
  await press(page, "Table");
  const order = await all(page, "th");
  await press(page, "5");
  assert.deepEqual(await all(page, "th"), order);
  assert.deepEqual(await all(page, "tr:has(.gained, .lost)"), ["Enonewas P$0", "FP$0"]);
});

test("a step that is folded says so, and can be drawn whole", async (t) => {
  const page = await visit(t);
  await run(page, modelText("folded-step.als"));
  for (let step = 0; step < 8; ++step) {
    await page.click(`#step-${step}`);
    assert.equal(await page.isVisible(".folded"), await page.locator(".edge:not(.absent)").count() < 11);
  }
  await run(page, "open util/ordering[N] sig N { link: lone N } run { link = next } for 45");
  assert.ok(await page.isVisible(".folded"));
  await press(page, "Draw everything");
  assert.equal(await page.locator(".node").count(), 45);
  assert.ok(!await page.isVisible(".folded"));
});

test("a step of a story shows its source, its state and its tuples", async (t) => {
  const page = await visit(t);
  await press(page, "Run");
  const step = page.locator(".told li", { hasText: /enter\[Car\$\d\] adds/ }).first();
  const [, from, car] = /From step (\d), enter\[(.*?)\]/.exec(await step.textContent());
  await step.getByRole("button").first().click();
  assert.equal(await page.getAttribute(`#step-${Number(from) + 1}`, "aria-pressed"), "true");
  assert.ok((await all(page, "mark.cited")).includes("Crossing' = Crossing + c"));
  assert.match(await page.locator(".side-i .node", { hasText: car }).locator(".note.cited").textContent(), /in Crossing/);
  await press(page, "Table");
  assert.deepEqual((await all(page, ".side-i .tuple.cited")).map((text) => text.replace("\u2212 ", "")), [car]);
});

test("a run without an instance has an argument, and near misses to look at", async (t) => {
  const page = await visit(t);
  await run(page, "sig A { f: set A }\nfact { no f }\nrun { some a: A | a in a.f }");
  await page.locator(".told li", { has: page.getByRole("button", { name: /near miss/ }) })
    .filter({ hasText: "line 2" }).getByRole("button").first().click();
  await idle(page);
  assert.match(await page.textContent(".side h2"), /^near miss/);
  assert.deepEqual(await edgeNames(page), ["f"]);
  assert.deepEqual(await all(page, "mark.cited"), ["no f"]);
  assert.ok(!await page.isVisible("#explorer"));
});

test("a hidden sig takes its subsigs and every mention with it", async (t) => {
  const page = await visit(t);
  await run(page, modelText("hiding.als"));
  await press(page, "View");
  assert.match(await page.textContent(".graph"), /grants\[User/);
  await toggle(page, "Obj");
  await toggle(page, "User");
  assert.doesNotMatch(await page.textContent(".graph"), /User|grants|File|Dir|Tagged/);
  await press(page, "Table");
  assert.deepEqual(await all(page, "th"), ["Doc", "Folder"]);
});

test("a static model is projected, and the evaluator agrees", async (t) => {
  const page = await visit(t);
  await run(page, `open util/ordering[Time]
sig Time {}
one sig Ball { at: Hand one -> Time }
abstract sig Hand {}
one sig Left, Right extends Hand {}
run Juggle { all t: Time - last | Ball.at.t != Ball.at.(t.next) } for 3`);
  await press(page, "View");
  await project(page, "Time");
  await press(page, "Time$1");
  await page.fill("#expression", "Ball.at.(Time$1)");
  await press(page, "Evaluate");
  assert.deepEqual(await all(page, ".edge text"), ["at"]);
  await press(page, "at as an attribute");
  const hand = await page.textContent("#value");
  assert.deepEqual(await all(page, ".note"), [`at: ${hand}`]);
  await press(page, "Table");
  assert.ok((await rows(page)).includes(`atBall$0 \u2192 ${hand}`));
});

test("a trace is projected", async (t) => {
  const page = await visit(t);
  await run(page, `abstract sig Owner { var has: set Key } one sig Ann, Bob extends Owner {} one sig Key {}
run { has = Ann->Key; always has = Bob->Key }`);
  await press(page, "View");
  await project(page, "Owner");
  const held = [];
  for (const name of ["Ann$0", "1", "Bob$0", "0"]) {
    await press(page, name);
    held.push(await page.locator(".note:not(.absent)", { hasText: "has" }).count());
  }
  assert.deepEqual(held, [1, 0, 1, 0]);
});

test("a few clicks make 25 atoms readable, and the view is kept, linked and exported", async (t) => {
  const page = await visit(t);
  await run(page, modelText("school.als"));
  const textSize = () => page.locator(".scene").evaluate((scene) => 12 * scene.getScreenCTM().a);
  const before = await textSize();
  await press(page, "View");
  await project(page, "Term");
  for (const name of ["Dept", "Building", "Book", "Colour by sig"]) await toggle(page, name);
  for (const name of ["advisor", "room"]) await press(page, `${name} as an attribute`);
  await press(page, "View (3 hidden)");
  await picture(page, "school");
  t.diagnostic(`names of ${before.toFixed(1)} px become ${(await textSize()).toFixed(1)} px`);
  assert.ok(await textSize() >= 9);
  assert.deepEqual(await edgeNames(page), ["takes", "teacher"]);
  const fills = await page.locator(".node rect").evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).fill));
  assert.equal(new Set(fills).size, 5);
  const file = (await downloadBy(page, "#export")).bytes.toString();
  assert.ok(file.startsWith('<svg xmlns="http://www.w3.org/2000/svg"') && fills.every((fill) => file.includes(fill)));

  const graph = await page.textContent(".graph");
  const other = await openTab(await profile(t), await linkOf(page));
  await notice(other, /Opened/);
  await page.reload();
  for (const each of [page, other]) {
    await press(each, "Run");
    assert.equal(await each.textContent(".graph"), graph);
  }
});

test("a theme of the Analyzer sets the view", async (t) => {
  const page = await visit(t);
  await run(page, modelText("school.als"));
  await openFile(page, "broken.thm", "<alloy><view>");
  await notice(page, /not a theme/);
  await openFile(page, "school.thm", SCHOOL_THEME);
  await idle(page);
  assert.deepEqual(await edgeNames(page), ["advisor", "dept", "owner", "takes", "teacher"]);
  assert.match(String(await all(page, ".note")), /major: Dept.*room: Room/);
  assert.equal(await page.locator("[id^=frame-]").count(), 3);
});

test("axe-core finds nothing serious", async (t) => {
  const page = await visit(t);
  assert.deepEqual(await accessibilityFaults(page), []);
  await press(page, "Run");
  await press(page, "View");
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.click("#told-1");
  await press(page, "Table");
  await page.setViewportSize({ width: 390, height: 800 });
  assert.deepEqual(await accessibilityFaults(page), []);
});
