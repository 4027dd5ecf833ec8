// The list of models in the header, and the one that this tab shows.
import { byId, download } from "../../src/report/page/dom.js";
import { decode, encode } from "./encoding.js";
import {
  adoptSingleSlots, allAreKept, allModels, createModel, deleteModel, type Draft, findModel, importModels, lastShown,
  type Model, noteShown, pathOf, readSettings, writeModel, writeSettings,
} from "./library.js";
import { notify } from "./notice.js";
import type { Files } from "./protocol.js";
import type { Settings } from "./settings.js";

const MOST_BYTES = 1 << 20;
const EMPTY: Draft = { name: "model.als", text: "" };

export interface Listener {
  /** Another model is shown. */
  switched(): void;
  /** The same text is shown, but its name or the other models have changed. */
  changed(): void;
}

export async function readFile(file: File): Promise<Draft> {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than 1 MB`);
  return { name: pathOf(file.name), ...decode(new Uint8Array(await file.arrayBuffer())) };
}

export class Models {
  current: Model;
  settings: Settings;
  private readonly list = byId("models") as HTMLSelectElement;

  constructor(first: Draft, private readonly listener: Listener) {
    adoptSingleSlots();
    this.current = lastShown() ?? createModel(first);
    this.settings = readSettings(this.current);
    noteShown(this.current);
    this.draw();
    this.list.addEventListener("change", () => this.show(findModel(this.list.value) ?? this.current));
    addEventListener("storage", () => {
      this.reconcile();
      this.draw();
      listener.changed();
    });
    addEventListener("beforeunload", (event) => allAreKept() || event.preventDefault());
  }

  get files(): Files {
    const { id, name, text } = this.current;
    const others = allModels().filter((model) => model.id !== id);
    return { name, text, modules: Object.fromEntries(others.map((model) => [model.name, model.text])) };
  }

  edit(text: string): void {
    this.reconcile();
    const wasListed = findModel(this.current.id) !== undefined;
    this.current = (wasListed ? writeModel : createModel)({ ...this.current, text });
    if (!wasListed) this.adopt(this.current);
    byId("unkept").hidden = allAreKept();
  }

  configure(change: Partial<Settings>): void {
    this.settings = { ...this.settings, ...change };
    writeSettings(this.current, this.settings);
  }

  /** Shows the first of the files. */
  open(drafts: Draft[], settings?: Settings): void {
    const [model] = importModels(drafts);
    if (settings) writeSettings(model, settings);
    this.show(model);
    notify(`Opened ${model.name}.`);
  }

  create(): void {
    this.show(createModel(EMPTY));
  }

  rename(): void {
    const answer = prompt("The name of this model", this.current.name)?.trim();
    if (!answer) return;
    const name = pathOf(/\.[^./]+$/.test(answer) ? answer : `${answer}.als`);
    if (allModels().some((other) => other.name === name && other.id !== this.current.id)) {
      return notify(`There is already a model named ${name}.`);
    }
    this.reconcile();
    this.adopt(writeModel({ ...this.current, name }));
    this.listener.changed();
  }

  delete(): void {
    const { current, settings } = this;
    if (!confirm(`Delete ${current.name} from this browser?`)) return;
    deleteModel(current);
    this.show(allModels()[0] ?? createModel(EMPTY));
    const restore = (): void => {
      const model = createModel(current);
      writeSettings(model, settings);
      this.show(model);
    };
    notify(`Deleted ${current.name}.`, { label: "Restore", act: restore });
  }

  save(): void {
    const { name, text, format } = this.current;
    const { bytes, widened } = encode(text, format);
    download(name.replace(/.*\//, ""), new Blob([bytes], { type: "application/octet-stream" }));
    if (widened) notify("Saved as UTF-8, since Windows-1252 lacks some of the characters.");
  }

  show(model: Model): void {
    this.current = model;
    this.settings = readSettings(model);
    noteShown(model);
    this.draw();
    notify("");
    this.listener.switched();
  }

  /** If another tab has edited this model, both texts are kept: this tab's becomes a model of its own. */
  private reconcile(): void {
    const stored = findModel(this.current.id);
    if (!stored) return;
    if (stored.text === this.current.text) {
      this.current = stored;
      return;
    }
    this.adopt(createModel(this.current));
    notify(`Another tab has changed ${stored.name}. The text here is kept as ${this.current.name}.`);
  }

  /** The text that is shown goes on as `model`. */
  private adopt(model: Model): void {
    this.current = model;
    writeSettings(model, this.settings);
    noteShown(model);
    this.draw();
  }

  private draw(): void {
    const { id, name } = this.current;
    const options = allModels().map((model) => new Option(model.name, model.id, false, model.id === id));
    if (!options.some(({ value }) => value === id)) options.push(new Option(`${name} (deleted)`, id, false, true));
    this.list.replaceChildren(...options);
    document.title = `${name} - assay playground`;
    byId("unkept").hidden = allAreKept();
  }
}
