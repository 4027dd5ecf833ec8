import { readTheme } from "../../src/report/page/analyzer_theme.js";
import { byId, replaceContents } from "../../src/report/page/dom.js";
import { setUpPanes } from "../../src/report/page/panes.js";
import { setUpTheme } from "../../src/report/page/viewer.js";
import type { Diagnostic } from "../node/report.js";
import { Background } from "./background.js";
import { CommandChoice } from "./commands.js";
import { divide } from "./dividers.js";
import { Editor } from "./editor.js";
import { linkTo, takeLinked } from "./links.js";
import { Models, readFile } from "./models.js";
import { complain, notify, type Offer } from "./notice.js";
import type { Source } from "./protocol.js";
import { type Job, Results } from "./results.js";

/** The models of examples/, the one to start with first; build.ts fills them in. */
declare const EXAMPLES: Source[];

const exampleChoice = byId("examples") as HTMLSelectElement;
const fileChoice = byId("file") as HTMLInputElement;
const noOverflow = byId("no-overflow") as HTMLInputElement;
const expression = byId("expression") as HTMLInputElement;

// Errors keep coming as one types, however long a command takes.
const reader = new Background(false);
const models = new Models(EXAMPLES[0], { switched, changed: surroundingsChanged });
const commandChoice = new CommandChoice((command) => models.configure({ command }));
const editor = new Editor(byId("source"), {
  changed: edited,
  diagnose,
  complete: (offset) => reader.ask("complete", { ...models.files, offset }).catch(() => []),
});
const results = new Results(models, editor, applyFix);

function switched(): void {
  editor.show(models.current);
  results.clear();
  commandChoice.show([], "", undefined);
  noOverflow.checked = models.settings.noOverflow;
}

function surroundingsChanged(): void {
  results.noteChange();
  editor.recheck();
}

function edited(): void {
  notify("");
  models.edit(editor.text);
  results.noteChange();
}

/** Reads the model, and brings the list of commands up to date. */
async function read(): Promise<{ job: Job; diagnostics: Diagnostic[] }> {
  const { files, current: { id } } = models;
  const { status, commands, diagnostics } = await reader.ask("commands", files);
  const chosen = status === 0 && id === models.current.id ? commandChoice.show(commands, files.text, models.settings.command) : [];
  return {
    job: { ...files, commands: chosen.map(({ index }) => String(index)), noOverflow: models.settings.noOverflow },
    diagnostics: diagnostics.filter(({ file }) => file === files.name),
  };
}

function diagnose(): Promise<Diagnostic[]> {
  return read().then(({ diagnostics }) => diagnostics, (error) => (complain(error), []));
}

function run(offer?: Offer): void {
  void results.run(read().then(({ job }) => job), offer);
}

function applyFix(edits: Edit[]): void {
  editor.apply(edits);
  const { text } = editor;
  run({ label: "Undo the fix", act: () => editor.text === text && (editor.undo(), run()) });
}

async function format(): Promise<void> {
  const { name, text } = models.current;
  const edits = await reader.ask("format", { name, text });
  if (!edits) notify("A text with syntax errors cannot be formatted.");
  else if (editor.text === text) editor.applyToBytes(edits);
}

async function openLinked(): Promise<void> {
  try {
    const linked = await takeLinked();
    if (linked) models.open(linked.sources, linked.settings);
  } catch {
    notify("The link is damaged or too large, and was not opened.");
  }
}

/** Themes apply to the model that is shown once the others are open. */
async function openFiles(files: File[]): Promise<void> {
  const drafts = await Promise.all(files.map(readFile));
  const isTheme = ({ name }: Source): boolean => /\.thm$/i.test(name);
  if (!drafts.every(isTheme)) models.open(drafts.filter((draft) => !isTheme(draft)));
  for (const { name, text } of drafts.filter(isTheme)) {
    const viewpoint = readTheme(text);
    if (viewpoint) results.look(viewpoint);
    notify(viewpoint ? `The view is now that of ${name}.` : `${name} is not a theme of the Alloy Analyzer.`);
  }
}

async function share(): Promise<void> {
  const { files, settings } = models;
  const opened = (await reader.ask("commands", files)).files.filter((name) => Object.hasOwn(files.modules, name));
  const value = await linkTo({ sources: [files, ...opened.map((name) => ({ name, text: files.modules[name] }))], settings });
  const link = Object.assign(document.createElement("input"), { id: "link", readOnly: true, value, ariaLabel: "Link" });
  const copied = await navigator.clipboard?.writeText(value).then(() => true, () => false);
  replaceContents("notice", copied ? "Copied a link that holds the model: " : "This link holds the model: ", link);
  link.select();
}

/** These work wherever the focus is, with Ctrl or Cmd. Fields of text keep their own undo. */
function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  const isTyping = event.target instanceof Element && event.target.closest(".cm-content, input:not([type=checkbox])");
  if (key === "enter") run();
  else if (key === "s") models.save();
  else if (key === "z" && !isTyping) editor[event.shiftKey ? "redo" : "undo"]();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

setUpTheme();
setUpPanes();
divide("texts", "instances-pane", "horizontal", 38);
divide("source-pane", "findings-pane", "vertical", 46);
switched();
exampleChoice.append(...EXAMPLES.map((example, i) => new Option(example.name, String(i))));
exampleChoice.addEventListener("change", () => {
  models.open([EXAMPLES[Number(exampleChoice.value)]]);
  exampleChoice.value = "";
});
fileChoice.addEventListener("change", () => {
  openFiles([...fileChoice.files ?? []]).catch(complain);
  fileChoice.value = "";
});
noOverflow.addEventListener("change", () => {
  models.configure({ noOverflow: noOverflow.checked });
  notify("");
  results.noteChange();
});
byId("evaluator").addEventListener("submit", (event) => {
  event.preventDefault();
  results.evaluate(expression.value);
});
const clicks: Record<string, () => void> = {
  run: () => run(),
  stop: () => results.stop(),
  new: () => models.create(),
  rename: () => models.rename(),
  delete: () => models.delete(),
  open: () => fileChoice.click(),
  save: () => models.save(),
  share: () => void share().catch(complain),
  format: () => void format().catch(complain),
};
for (const [id, act] of Object.entries(clicks)) byId(id).addEventListener("click", act);
addEventListener("keydown", onKey, { capture: true });
addEventListener("hashchange", () => void openLinked());
void openLinked();
