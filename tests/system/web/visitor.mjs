// The playground, served from a folder of a plain web host, and what its tests do with it.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { after } from "node:test";
import { launch } from "../page/browser.js";

export const FOLDER = "build-wasm/playground";
export const PASSED = /behaves as expected/;
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const server = createServer((request, response) => {
  const name = basename(request.url);
  response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream");
  response.end(readFileSync(join(FOLDER, name)));
}).listen(0, "127.0.0.1");
await once(server, "listening");
const folder = `http://127.0.0.1:${server.address().port}/some/folder/`;
export const HOME = `${folder}index.html`;
let chromium;
after(async () => {
  await (await chromium)?.close();
  server.close();
});

/** A new profile. The test fails if a page of it has an error, or asks for anything but its own files. */
export async function profile(t, options = {}) {
  const context = await (await (chromium ??= launch())).newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(120_000);
  const mishaps = [];
  context.on("request", (request) => request.url().replace(/^blob:.*|^data:.*/, folder).startsWith(folder) || mishaps.push(request.url()));
  context.on("weberror", (event) => mishaps.push(event.error().stack));
  t.after(async () => {
    await context.close();
    assert.deepEqual(mishaps, []);
  });
  return context;
}

export async function openTab(context, address = HOME) {
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

export const visit = async (t, options) => openTab(await profile(t, options));
export const modelText = (name) => readFileSync(new URL(`models/${name}`, import.meta.url), "utf8");
export const textOf = (page) => page.locator(".cm-line").allTextContents().then((lines) => lines.join("\n"));
export const notice = (page, hasText) => page.locator("#notice", { hasText }).waitFor();
export const idle = (page) => page.locator("body:not(.busy):not(:has([aria-busy=true]))").waitFor();
export const all = (page, selector) => page.locator(selector).allTextContents();
export const rows = (page) => all(page, ".side-i tr");

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await idle(page);
}

export async function type(page, text) {
  await page.locator(".cm-content").press("Control+a");
  await page.keyboard.insertText(text);
}

export async function run(page, text) {
  await type(page, text);
  await press(page, "Run");
}

export async function openFile(page, name, contents) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(contents) });
  await notice(page, name);
}

export async function downloadBy(page, selector) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function linkOf(page) {
  await page.click("#share");
  return page.inputValue("#link");
}

/** SCREENSHOTS names a folder for these. */
export async function picture(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}
