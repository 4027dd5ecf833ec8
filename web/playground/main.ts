import { byId, replaceContents } from "../../src/report/page/dom.js";
import { switchTheme } from "../../src/report/page/viewer.js";
import type { Diagnostic, ListedCommand } from "../node/report.js";
import { Background, loadCode, Stopped } from "./background.js";
import { Editor } from "./editor.js";
import { linkTo, readFile, recall, remember, saveFile, takeLinked } from "./keeping.js";
import { complain, notify, type Offer } from "./notice.js";
import type { Source } from "./protocol.js";
import { Results } from "./results.js";

/** The models of examples/, the one to start with first; build.ts fills them in. */
declare const EXAMPLES: Source[];

const commandChoice = byId("command") as HTMLSelectElement;
const exampleChoice = byId("examples") as HTMLSelectElement;
const fileChoice = byId("file") as HTMLInputElement;
const noOverflow = byId("no-overflow") as HTMLInputElement;
const expression = byId("expression") as HTMLInputElement;

const code = loadCode();
// Errors keep coming as one types, however long a command takes.
const reader = new Background(code, false);
const solver = new Background(code, true);

const first = recall() ?? EXAMPLES[0];
let name = first.name;
let opening = false;
const editor = new Editor(byId("source"), first.text, { changed, diagnose, run: () => run() });
const results = new Results(solver, editor, applyFix);

function source(): Source {
  return { name, text: editor.text };
}

function rename(newName: string): void {
  name = newName;
  replaceContents("model", name);
}

function changed(): void {
  notify(remember(source(), !opening) ? "" : "This browser does not keep the text: save it before you leave.");
  results.textChanged();
}

function listCommands(commands: ListedCommand[]): void {
  const chosen = commandChoice.value;
  commandChoice.replaceChildren(new Option("All commands", ""), ...commands.map(({ index, synopsis }) => (
    new Option(synopsis, String(index), false, String(index) === chosen))));
}

async function diagnose(text: string): Promise<Diagnostic[]> {
  try {
    const { status, commands, diagnostics } = await reader.ask("commands", { name, text });
    if (status === 0) listCommands(commands);
    return diagnostics.filter(({ file }) => file === name);
  } catch (error) {
    if (!(error instanceof Stopped)) complain(error);
    return [];
  }
}

function run(offer?: Offer): void {
  const commands = commandChoice.value ? [commandChoice.value] : [];
  void results.run({ ...source(), commands, noOverflow: noOverflow.checked }, offer);
}

/** Does nothing once the text has changed again. */
function undoing(label: string, then: () => void): Offer {
  const text = editor.text;
  return { label, act: () => editor.text === text && (editor.undo(), then()) };
}

function applyFix({ edits }: Pick<Fix, "edits">): void {
  editor.apply(edits);
  run(undoing("Undo the fix", () => run()));
}

function open(opened: Source): void {
  const before = source();
  results.clear();
  listCommands([]);
  rename(opened.name);
  opening = true;
  editor.replace(opened.text);
  opening = false;
  const back = (): void => {
    rename(before.name);
    results.clear();
    changed();
  };
  notify(`Opened ${name}.`, undoing(`Back to ${before.name}`, back));
}

async function openLinked(): Promise<void> {
  try {
    const linked = await takeLinked();
    if (linked) open(linked);
  } catch {
    notify("The link is damaged or too large, and was not opened.");
  }
}

async function share(): Promise<void> {
  const link = Object.assign(document.createElement("input"), { id: "link", readOnly: true, value: await linkTo(source()) });
  link.setAttribute("aria-label", "Link");
  const copied = await navigator.clipboard?.writeText(link.value).then(() => true, () => false);
  replaceContents("notice", copied ? "Copied a link that holds the model: " : "This link holds the model: ", link);
  link.select();
}

rename(name);
exampleChoice.append(...EXAMPLES.map((example, i) => new Option(example.name, String(i))));
exampleChoice.addEventListener("change", () => {
  open(EXAMPLES[Number(exampleChoice.value)]);
  exampleChoice.value = "";
});
fileChoice.addEventListener("change", () => {
  const file = fileChoice.files?.[0];
  if (file) readFile(file).then(open, complain).finally(() => (fileChoice.value = ""));
});
byId("evaluator").addEventListener("submit", (event) => {
  event.preventDefault();
  void results.evaluate(expression.value);
});
const clicks: Record<string, () => void> = {
  run: () => run(),
  stop: () => solver.stop(),
  open: () => fileChoice.click(),
  save: () => saveFile(source()),
  share: () => void share(),
  theme: switchTheme,
};
for (const [id, act] of Object.entries(clicks)) byId(id).addEventListener("click", act);
addEventListener("hashchange", () => void openLinked());
void openLinked();
