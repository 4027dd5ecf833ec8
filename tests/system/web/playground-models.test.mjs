// The playground never loses a model, and gives files back as it got them.
import assert from "node:assert/strict";
import test from "node:test";
import { deflateSync } from "node:zlib";
import {
  all, downloadBy, HOME, linkOf, notice, openFile, openTab, PASSED, press, profile, textOf, type, visit,
} from "./visitor.mjs";

const MINE = "sig Mine {}";
const FAULTY = `-- café €
sig Node { nxt: lone Node }
fact { all n: Node | n not in n.nxt }
check { no n: Node | n in n.^nxt }
run { some nxt.nxt }
`;

const names = (page) => all(page, "#models option");

async function textsOf(page) {
  const texts = [];
  for (const label of await names(page)) {
    await page.selectOption("#models", { label });
    texts.push(await textOf(page));
  }
  return texts;
}

async function rename(page, name) {
  page.once("dialog", (dialog) => dialog.accept(name));
  await press(page, "Rename");
}

async function create(page, name, text) {
  await press(page, "New");
  await rename(page, name);
  await type(page, text);
}

/** As the first release wrote them. */
const firstLink = (source) => `${HOME}#model=${deflateSync(JSON.stringify(source)).toString("base64url")}`;

const SEQUENCES = {
  async "two examples are chosen"(page) {
    await page.selectOption("#examples", "lock.als");
    await page.selectOption("#examples", "bridge.als");
  },
  async "an example is chosen, reloaded and typed over"(page) {
    await page.selectOption("#examples", "lock.als");
    await page.reload();
    await type(page, "sig Other {}");
  },
  async "a link of the same name is opened and mended"(page) {
    await page.goto(firstLink({ name: "bridge.als", text: FAULTY }));
    await notice(page, /Opened/);
    await press(page, "Run");
    await press(page, "Apply");
    await notice(page, /Finished with a warning.*same as a fact/);
  },
  async "it is typed over in a second tab"(page) {
    const second = await openTab(page.context());
    await type(second, "sig Second {}");
    await notice(page, /Another tab/);
    assert.ok((await textsOf(page)).includes("sig Second {}"));
  },
};

for (const [name, sequence] of Object.entries(SEQUENCES)) {
  test(`a typed model is still there after ${name}`, async (t) => {
    const page = await visit(t);
    await type(page, MINE);
    await sequence(page);
    assert.ok((await textsOf(await openTab(page.context()))).includes(MINE));
  });
}

test("models are made, renamed, deleted and restored, and each has its own undo", async (t) => {
  const page = await visit(t);
  await create(page, "a", MINE);
  await create(page, "b", "sig B {}");
  await rename(page, "a.als");
  await notice(page, /already a model named a.als/);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  assert.equal(await textOf(page), "");
  await page.selectOption("#models", "a.als");
  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Delete");
  assert.deepEqual(await names(page), ["b.als", "bridge.als"]);
  await press(page, "Restore");
  await page.reload();
  assert.deepEqual(await names(page), ["a.als", "b.als", "bridge.als"]);
  assert.equal(await textOf(page), MINE);
});

test("models open each other, and a link brings the modules along", async (t) => {
  const page = await visit(t);
  await create(page, "lib/people", "module lib/people\nsig Person {}");
  await create(page, "main", "open lib/people\nrun { some Person }");
  const other = await openTab(await profile(t), await linkOf(page));
  await notice(other, /Opened main.als/);
  await press(other, "Run");
  await notice(other, PASSED);
  assert.deepEqual(await names(other), ["bridge.als", "lib/people.als", "main.als"]);
});

test("the texts that the first release kept in both storages join the list, once", async (t) => {
  const page = await visit(t);
  const texts = ["sig Typed {} -- \u{1f600}", "sig OfThisTab {}"];
  await page.evaluate((kept) => {
    localStorage.clear();
    sessionStorage.clear();
    [localStorage, sessionStorage].forEach((area, i) => area.setItem("assay-playground-1", JSON.stringify({ name: "m.als", text: kept[i] })));
  }, texts);
  await page.reload();
  assert.equal(await textOf(page), texts[1]);
  await page.reload();
  assert.deepEqual((await textsOf(page)).sort(), texts.sort());
});

test("a link of the first release opens whole, and a damaged one changes nothing", async (t) => {
  const link = firstLink({ name: "old one.als", text: FAULTY });
  const page = await openTab(await profile(t), link);
  await notice(page, /Opened old one.als/);
  await page.goto(link.slice(0, -9));
  await notice(page, /damaged/);
  assert.equal(await textOf(page), FAULTY);
});

test("a full storage is announced, and the text stays while the page does", async (t) => {
  const page = await visit(t);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); };
  });
  await type(page, MINE);
  await page.locator("#unkept").waitFor();
  await page.selectOption("#examples", "lock.als");
  assert.ok((await textsOf(page)).includes(MINE));
});

const crlf = (text) => text.replaceAll("\n", "\r\n");
const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "CRLF": (text) => Buffer.from(crlf(text)),
  "CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "mixed ends": (text) => Buffer.from(text.replace(/\n(?=check|sig)/g, "\r\n")),
  "BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${crlf(text)}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(crlf(text).replace("€", "\x80"), "latin1"),
};

test("a file is saved with only the fix changed, under its own name", async (t) => {
  const page = await visit(t);
  for (const [encoding, encoded] of Object.entries(ENCODINGS)) {
    await t.test(encoding, async () => {
      const name = `${encoding} (1).als`;
      await openFile(page, name, encoded(FAULTY));
      assert.deepEqual(await downloadBy(page, "#save"), { name, bytes: encoded(FAULTY) });
      await press(page, "Run");
      await press(page, "Apply");
      await page.reload();
      assert.deepEqual(await downloadBy(page, "#save"), { name, bytes: encoded(FAULTY.replace("n.nxt }", "n.^nxt }")) });
    });
  }
});

test("a character that Windows-1252 lacks is saved as UTF-8, with a notice", async (t) => {
  const page = await visit(t);
  await openFile(page, "old.als", ENCODINGS["Windows-1252"](FAULTY));
  await type(page, "-- \u03bb\n");
  assert.equal((await downloadBy(page, "#save")).bytes.toString(), "-- \u03bb\r\n");
  await notice(page, /Saved as UTF-8/);
});

test("names and texts from a file or a link stay text", async (t) => {
  const page = await visit(t);
  await openFile(page, "<img src=x>.als", 'one sig A { s: String } { s = "<img src=x onerror=alert(1)>" } run {}');
  const other = await openTab(await profile(t), await linkOf(page));
  await notice(other, /Opened <img src=x>.als/);
  await press(other, "Run");
  assert.match(await other.textContent("#instances"), /<img src=x/);
  assert.match((await downloadBy(other, "#export")).bytes.toString(), /&lt;img src=x/);
  assert.equal(await other.locator("img:not(.cm-widgetBuffer)").count(), 0);
});
