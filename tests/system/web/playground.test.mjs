// The playground, served from a folder of a plain web host. SCREENSHOTS names a folder for pictures.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import test, { after } from "node:test";
import { gzipSync } from "node:zlib";
import { launch } from "../page/browser.js";

const FOLDER = "build-wasm/playground";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const PASSED = /behaves as expected/;

const server = createServer((request, response) => {
  const name = basename(request.url);
  response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
  response.end(readFileSync(join(FOLDER, name)));
}).listen(0, "127.0.0.1");
await once(server, "listening");
const home = `http://127.0.0.1:${server.address().port}/some/folder/`;
const browser = await launch();
after(() => browser.close().then(() => server.close()));

async function visit(t, address = `${home}index.html`, viewport = { width: 1440, height: 900 }) {
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const mishaps = [];
  context.on("request", (request) => request.url().startsWith(home) || mishaps.push(request.url()));
  page.on("pageerror", (error) => mishaps.push(error.stack));
  t.after(async () => {
    await context.close();
    assert.deepEqual(mishaps, []);
  });
  await page.goto(address);
  return page;
}

const textOf = (page) => page.locator(".cm-line").allTextContents().then((lines) => lines.join("\n"));
const notice = (page, hasText) => page.locator("#notice", { hasText }).waitFor();
const idle = (page) => page.locator("body:not(.busy)").waitFor();
const rows = (page) => page.locator(".side-i tr").allTextContents();

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await idle(page);
}

async function type(page, text) {
  await page.locator(".cm-content").press("Control+a");
  await page.keyboard.insertText(text);
}

async function picture(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}

test("the download is under 3 MB", (t) => {
  const bytes = readdirSync(FOLDER).reduce((sum, name) => sum + gzipSync(readFileSync(join(FOLDER, name))).length, 0);
  t.diagnostic(`${bytes} bytes with gzip`);
  assert.ok(bytes < 3e6);
});

for (const [name, width, height] of [["wide", 1440, 900], ["narrow", 390, 800]]) {
  test(`clicks alone mend an example, and undo that: ${name}`, async (t) => {
    const page = await visit(t, undefined, { width, height });
    await page.selectOption("#examples", "bridge.als");
    await picture(page, `${name}-start`);
    await press(page, "Run");
    assert.equal(await page.locator("svg.graph").count(), 2);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await picture(page, `${name}-failing`);
    await press(page, "Apply");
    await notice(page, PASSED);
    await page.locator(".cm-line", { hasText: /^ +no Crossing$/ }).waitFor();
    await picture(page, `${name}-passing`);
    await press(page, "Undo the fix");
    await notice(page, /a command fails/);
    assert.doesNotMatch(await textOf(page), /^ +no Crossing$/m);
  });
}

test("errors come as one types, and the text survives a reload", async (t) => {
  const page = await visit(t);
  const text = "sig Node {}\n/* \u{1f600} */ run { some Nod }";
  await type(page, text);
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "Nod");
  await page.reload();
  assert.equal(await textOf(page), text);
});

test("a fix for an earlier text cannot be applied", async (t) => {
  const page = await visit(t);
  await press(page, "Run");
  await page.locator(".cm-content").press("Enter");
  await page.locator("#outdated").waitFor();
  assert.equal(await page.getByRole("button", { name: "Apply" }).count(), 0);
});

test("a static model is enumerated, projected, thinned and evaluated", async (t) => {
  const page = await visit(t);
  await type(page, `open util/ordering[Time]
sig Time {}
one sig Ball { at: Hand one -> Time }
abstract sig Hand {}
one sig Left, Right extends Hand {}
run Other { no Ball }
run Juggle { all t: Time - last | Ball.at.t != Ball.at.(t.next) } for 3`);
  await page.selectOption("#command", "run Juggle for 3");
  await press(page, "Run");
  await page.selectOption("#projection", "Time");
  await press(page, "Time$1");
  await page.fill("#expression", "Ball.at.(Time$1)");
  await press(page, "Evaluate");
  const hand = await page.textContent("#value");
  await picture(page, "projected");
  await press(page, "Table");
  assert.ok((await rows(page)).includes(`atBall$0 \u2192 ${hand}`));
  await press(page, "Next instance");
  await press(page, "Evaluate");
  assert.deepEqual([hand, await page.textContent("#value")].sort(), ["Left$0", "Right$0"]);
  await press(page, "Next instance");
  await notice(page, /no other/);
  await page.click("summary");
  await press(page, "at");
  assert.deepEqual(await rows(page), ["TimeTime$0"]);
});

test("a trace forks after the step shown", async (t) => {
  const page = await visit(t);
  await type(page, "one sig Lamp {} var sig Lit in Lamp {} run { no Lit }");
  await press(page, "Run");
  await press(page, "Table");
  await press(page, "Fork after step 0");
  assert.deepEqual(await rows(page), ["LitLamp$0"]);
  await press(page, "0");
  assert.deepEqual(await rows(page), ["Litnone"]);
  await press(page, "First state");
  await notice(page, /no other/);
});

test("solving can be stopped, and deep input is refused", async (t) => {
  const page = await visit(t);
  await type(page, "sig H { r: one H } run { no r & iden and r = ~r } for exactly 61 H");
  await page.click("#run");
  await press(page, "Stop");
  await notice(page, /Stopped/);
  const nested = (depth) => `sig A { f: set A } check { ${"all a: A | ".repeat(depth)} some f } for 1`;
  await type(page, nested(190));
  await press(page, "Run");
  await notice(page, /a command fails/);
  await type(page, nested(3000));
  await press(page, "Run");
  assert.match(await page.textContent("#findings"), /nested more than 200 levels deep/);
});

test("a file or a link holds the model as text, and can be turned down", async (t) => {
  const text = 'one sig A { s: String } { s = "<img src=x onerror=alert(1)>" } run {}';
  const page = await visit(t);
  await page.setInputFiles("#file", { name: "<b>.als", mimeType: "text/plain", buffer: Buffer.from(text) });
  await notice(page, /Opened/);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.equal(readFileSync(await download.path(), "utf8"), text);
  await page.click("#share");
  const link = await page.inputValue("#link");

  const other = await visit(t);
  await type(other, "sig Mine {}");
  await other.goto(link);
  await notice(other, /Opened/);
  await press(other, "Back to bridge.als");
  assert.equal(await textOf(other), "sig Mine {}");
  await other.goto(link);
  await notice(other, /Opened/);
  await press(other, "Run");
  assert.match(await other.textContent("#instances"), /<img src=x/);
  assert.equal(await other.locator("#results img").count(), 0);
  await other.goto(link.slice(0, -9));
  await notice(other, /damaged/);
});
