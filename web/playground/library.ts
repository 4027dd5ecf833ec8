// The user's models. Each has a key of its own in the storage, so tabs never write over each other's.
// Names are paths, as `open` sees them, and no two are the same.
import { fieldsOf, shared, thisTab } from "../../src/report/page/storage.js";
import { type FileFormat, withPlainLineEnds } from "./encoding.js";
import type { Source } from "./protocol.js";
import { type Settings, settingsOf } from "./settings.js";

export interface Draft extends Source { format?: FileFormat }
export interface Model extends Draft { id: string }

const MODEL = "assay-model:";
const SETTINGS = "assay-settings:";
const LAST_SHOWN = "assay-last-shown";
/** Where the first release kept its one text, in both storages. */
const SINGLE_SLOT = "assay-playground-1";

/** A relative path that stays inside the list. */
export function pathOf(name: string): string {
  const parts = name.replace(/[\p{Cc}\\]/gu, "_").split("/").filter((part) => !/^\.{0,2}$/.test(part));
  return parts.join("/") || "model.als";
}

export function sourceOf(value: unknown): Source | undefined {
  const { name, text } = fieldsOf(value);
  if (typeof name !== "string" || typeof text !== "string") return undefined;
  return { name: pathOf(name), text: withPlainLineEnds(text) };
}

export function findModel(id: unknown): Model | undefined {
  const stored = shared.read(MODEL + id);
  return sourceOf(stored) && { ...stored as Draft, id: String(id) };
}

export function allModels(): Model[] {
  return shared.keys().flatMap((key) => (key.startsWith(MODEL) && findModel(key.slice(MODEL.length))) || [])
    .sort((a, b) => a.name.localeCompare(b.name));
}

export function allAreKept(): boolean {
  return !shared.unkept.some((key) => key.startsWith(MODEL));
}

export function writeModel(model: Model): Model {
  const { name, text, format } = model;
  shared.write(MODEL + model.id, { name, text, format });
  return model;
}

export function deleteModel({ id }: Model): void {
  shared.remove(SETTINGS + id);
  shared.remove(MODEL + id);
}

/** Adds a model, and numbers its name if that is taken. */
export function createModel(draft: Draft): Model {
  const taken = new Set(allModels().map(({ name }) => name));
  let name = draft.name;
  for (let n = 2; taken.has(name); ++n) name = draft.name.replace(/(\.[^./]*)?$/, ` (${n})$1`);
  return writeModel({ ...draft, name, id: crypto.getRandomValues(new Uint32Array(2)).join("-") });
}

/**
 * Adds files that belong together, apart from those that are there already. If a name is taken by
 * other contents, all go into a new folder, where they keep their names and still open each other.
 */
export function importModels(drafts: Draft[]): Model[] {
  const models = new Map(allModels().map((model) => [model.name, model]));
  for (let n = 1; ; ++n) {
    const placed = drafts.map((draft) => ({ ...draft, name: n === 1 ? draft.name : `copy ${n}/${draft.name}` }));
    const clashes = ({ name, text, format }: Draft): boolean => {
      const other = models.get(name);
      if (!other) return false;
      return other.text !== text || (format !== undefined && JSON.stringify(format) !== JSON.stringify(other.format));
    };
    if (!placed.some(clashes)) return placed.map((draft) => models.get(draft.name) ?? createModel(draft));
  }
}

export function readSettings({ id }: Model): Settings {
  return settingsOf(shared.read(SETTINGS + id));
}

export function writeSettings({ id }: Model, settings: Settings): void {
  shared.write(SETTINGS + id, settings);
}

export function noteShown({ id }: Model): void {
  for (const store of [shared, thisTab]) store.write(LAST_SHOWN, id);
}

/** In this tab, or else in any. */
export function lastShown(): Model | undefined {
  return findModel(thisTab.read(LAST_SHOWN)) ?? findModel(shared.read(LAST_SHOWN)) ?? allModels()[0];
}

/** The old slot is emptied only once its text is safe in the list. */
export function adoptSingleSlots(): void {
  for (const store of [shared, thisTab]) {
    const source = sourceOf(store.read(SINGLE_SLOT));
    if (!source) continue;
    noteShown(importModels([source])[0]);
    if (allAreKept()) store.remove(SINGLE_SLOT);
  }
}
