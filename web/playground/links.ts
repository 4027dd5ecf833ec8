// A model in the part of an address that is never sent to the web host.
import { fieldsOf } from "../../src/report/page/storage.js";
import { sourceOf } from "./library.js";
import type { Source } from "./protocol.js";
import { type Settings, settingsOf } from "./settings.js";

/** The model comes first, and then the modules that it opens. */
export interface Linked { sources: Source[]; settings: Settings }

const LINK_PREFIX = "#model=";
const MOST_BYTES = 4 << 20;

export async function linkTo({ sources, settings }: Linked): Promise<string> {
  const [main, ...modules] = sources.map(({ name, text }) => ({ name, text }));
  const json = new Blob([JSON.stringify({ ...main, modules, settings })]);
  if (json.size > MOST_BYTES) throw new Error("the model is too large for a link");
  const bytes = new Uint8Array(await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return location.href.split("#")[0] + LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(base64: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      if ((size += chunk.length) > MOST_BYTES) output.error(new Error("it is too large"));
      else output.enqueue(chunk);
    },
  });
  const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
}

/** Takes the model out of the address, so that a reload keeps later edits. Throws if it is damaged. */
export async function takeLinked(): Promise<Linked | undefined> {
  if (!location.hash.startsWith(LINK_PREFIX)) return undefined;
  const base64 = location.hash.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  history.replaceState(null, "", location.href.split("#")[0]);
  const contents = fieldsOf(await unpack(base64));
  const sources = [contents, ...Array.isArray(contents.modules) ? contents.modules : []].map(sourceOf);
  if (!sources.every((source) => source !== undefined)) throw new Error("it holds no model");
  return { sources, settings: settingsOf(contents.settings) };
}
