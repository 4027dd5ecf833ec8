// The places where a model is kept: the browser's storage, a link and a file.
import type { Source } from "./protocol.js";

const STORAGE_KEY = "assay-playground-1";
const LINK_PREFIX = "#model=";
const MOST_BYTES = 1 << 20;

function sourceOf(json: string): Source {
  const { name, text } = JSON.parse(json);
  if (typeof name !== "string" || typeof text !== "string") throw new Error("it holds no model");
  // assay takes the name for a path.
  return { name: name.replace(/[^\p{L}\d_. -]|^[. ]+/gu, "_").slice(-80) || "model.als", text };
}

/** This tab's text, or else the one last edited in any. */
export function recall(): Source | undefined {
  try {
    return sourceOf(sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY) ?? "");
  } catch {
    return undefined;
  }
}

/** What was only opened does not displace, for other tabs, what was typed. False if storage is off or full. */
export function remember(source: Source, edited: boolean): boolean {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(source));
    if (edited) localStorage.setItem(STORAGE_KEY, JSON.stringify(source));
    return true;
  } catch {
    return false;
  }
}

/** The part after `#` is never sent to the web host. */
export async function linkTo(source: Source): Promise<string> {
  const packed = new Blob([JSON.stringify(source)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return location.href.split("#")[0] + LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Takes the model out of the address, so that a reload keeps later edits. Throws if it is damaged. */
export async function takeLinked(): Promise<Source | undefined> {
  if (!location.hash.startsWith(LINK_PREFIX)) return undefined;
  const base64 = location.hash.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  history.replaceState(null, "", location.href.split("#")[0]);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > MOST_BYTES) output.error(new Error("it is too large"));
      else output.enqueue(chunk);
    },
  });
  const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]).stream();
  return sourceOf(await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).text());
}

export async function readFile(file: File): Promise<Source> {
  if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than 1 MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const wide = new Map([["255,254", "utf-16le"], ["254,255", "utf-16be"]]).get(bytes.slice(0, 2).join());
  let text: string;
  try {
    text = new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return sourceOf(JSON.stringify({ name: file.name, text }));
}

export function saveFile({ name, text }: Source): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
